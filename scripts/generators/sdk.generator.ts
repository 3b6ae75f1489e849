// Writes docs/sdk.md from all that glowsign/sdk and glowsign/testing export, but for what docs/widgets.md covers.
import { relative } from "node:path";
import { packagePath } from "@glowsign/files";
import ts from "typescript";
import { markdownTable, writePage } from "./support/markdown.js";
import { commentOf, textOf } from "./support/sources.js";

const SDK = packagePath("libs", "sdk", "src");
const ENTRIES = [`${SDK}/index.ts`, packagePath("assets", "types", "testing.d.ts")];
const IN_WIDGETS_PAGE = /^(widgets\/|scene|color)/;

/** By the files that declare their contents. */
const SECTIONS = new Map([
  ["Plugins", /^plugin/],
  ["What the host offers", /^(host|feed|calendar)/],
  ["Dates, numbers and text", /^format\//],
  ["Other helpers", /^(?!plugin|host|feed|calendar)[\w-]+\.ts$/],
  ["glowsign/testing", /testing\.d\.ts$/],
]);

const INTRODUCTION = `<!-- Written by scripts/generators/sdk.generator.ts from the SDK's comments. -->

# The SDK

What a plugin imports from \`glowsign/sdk\`, and what its tests import from \`glowsign/testing\`. The widgets, fonts, icons
and colours are in [Widgets](widgets.md). For a start, see [Writing a plugin](plugins.md).`;

function exportedDeclarations(): ts.Declaration[] {
  const program = ts.createProgram(ENTRIES, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  return ENTRIES.flatMap((entry) => {
    const file = program.getSourceFile(entry);
    const module = file && checker.getSymbolAtLocation(file);
    if (!module) throw new Error(`${entry} is not a module.`);
    return checker
      .getExportsOfModule(module)
      .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
      .flatMap(({ declarations = [] }) => declarations);
  });
}

function fileOf(declaration: ts.Node): string {
  return relative(SDK, declaration.getSourceFile().fileName);
}

function nameOf(declaration: ts.Declaration): string {
  return textOf(ts.getNameOfDeclaration(declaration));
}

function signatureOf({ typeParameters, parameters, type }: ts.SignatureDeclaration): string {
  const list = parameters.map(({ name, dotDotDotToken, questionToken, initializer, type: given }) => {
    // A parameter that is taken apart has no name, so it is called after its type.
    const called = ts.isIdentifier(name)
      ? name.text
      : (/[A-Z][a-z]+$/.exec(textOf(given))?.[0].toLowerCase() ?? "given");
    const written = given ? `: ${textOf(given)}` : "";
    return `${dotDotDotToken ? "..." : ""}${called}${(questionToken ?? initializer) ? "?" : ""}${written}`;
  });
  return `${typeParameters ? `<${typeParameters.map(textOf).join(", ")}>` : ""}(${list.join(", ")}): ${textOf(type)}`;
}

function memberRow(member: ts.TypeElement | ts.ClassElement): string[] {
  const name = ts.isConstructorDeclaration(member) ? "new" : textOf(member.name);
  if (ts.isFunctionLike(member))
    return [`\`${name}\``, `\`${signatureOf(member).replace(/: $/, "")}\``, commentOf(member)];
  const { questionToken, type } = member as ts.PropertySignature;
  return [`\`${name}${questionToken ? "?" : ""}\``, `\`${textOf(type)}\``, commentOf(member)];
}

function describe(declaration: ts.Declaration): string[] {
  const name = nameOf(declaration);
  const opening = [`### ${name}`, commentOf(declaration)];
  if (ts.isFunctionDeclaration(declaration)) return [...opening, `\`${name}${signatureOf(declaration)}\``];
  if (ts.isTypeAliasDeclaration(declaration)) return [...opening, `\`${textOf(declaration.type)}\``];
  if (!ts.isInterfaceDeclaration(declaration) && !ts.isClassDeclaration(declaration)) return opening;
  const bases = (declaration.heritageClauses ?? []).flatMap(({ types }) => types.map((base) => `\`${textOf(base)}\``));
  if (declaration.members.length === 0) return [...opening, `It has all of ${bases.join(" and ")}.`];
  return [
    ...opening,
    bases.length > 0 ? `It has all of ${bases.join(" and ")}, and:` : "",
    markdownTable(["Member", "Type", "Meaning"], [...declaration.members].map(memberRow)),
  ];
}

const declarations = exportedDeclarations()
  .filter((declaration) => !IN_WIDGETS_PAGE.test(fileOf(declaration)))
  .sort((a, b) => fileOf(a).localeCompare(fileOf(b), "en") || a.pos - b.pos);

const homeless = declarations.map(fileOf).find((file) => ![...SECTIONS.values()].some((files) => files.test(file)));
if (homeless) throw new Error(`No section of docs/sdk.md is for ${homeless}.`);

/** Headings that differ only in case, as `DateParts` and `dateParts` do, get numbered anchors. */
function anchorOf(declaration: ts.Declaration): string {
  const anchor = nameOf(declaration).toLowerCase();
  const place = declarations.filter((each) => nameOf(each).toLowerCase() === anchor).indexOf(declaration);
  return place === 0 ? anchor : `${anchor}-${place}`;
}

const sections = [...SECTIONS].flatMap(([title, files]) => {
  const own = declarations.filter((each) => files.test(fileOf(each)));
  const contents = own.map((declaration) => `[${nameOf(declaration)}](#${anchorOf(declaration)})`).join(", ");
  return [`## ${title}`, contents, ...own.flatMap(describe)];
});

await writePage(packagePath("docs", "sdk.md"), [INTRODUCTION, ...sections]);
