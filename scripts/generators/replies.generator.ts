// Writes the shapes of the REST replies, for the OpenAPI documents, from the types that the handlers return.
import { globSync, writeFileSync } from "node:fs";
import ts from "typescript";
import type { JsonSchema } from "@glowsign/api";
import { TypeSchemas } from "./support/type-schemas.js";

const APPS = ["apps/gateway", "apps/fleet"];
const SHARED = "libs/sign-in";
const WRAPPERS = ["Promise", "ResultAsync", "Ok"];
/** What a handler returns that is not JSON for the envelope. */
const NOT_DATA = ["Err", "StreamableFile"];

const controllersIn = (folder: string): string[] => globSync(`${folder}/src/**/*.controller{,s}.ts`).sort();
const { config } = ts.readConfigFile("tsconfig.json", (path) => ts.sys.readFile(path)) as { config: object };
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
const program = ts.createProgram([...APPS, SHARED].flatMap(controllersIn), options);
const checker = program.getTypeChecker();

/** The name and the path of a node's decorator, such as Get and "status". */
function decoratorOf(node: ts.Node | undefined, names: RegExp): { name: string; path: string } | undefined {
  const decorators = node && ts.canHaveDecorators(node) ? ts.getDecorators(node) : undefined;
  const call = decorators
    ?.map(({ expression }) => expression)
    .filter(ts.isCallExpression)
    .find(({ expression }) => names.test(expression.getText()));
  const [path] = call?.arguments ?? [];
  return call && { name: call.expression.getText(), path: path && ts.isStringLiteral(path) ? path.text : "" };
}

/** What may be inside a handler's promise and result. One that writes its own reply has no result. */
function dataIn(type: ts.Type, isInResult = false): ts.Type[] {
  const name = type.getSymbol()?.name ?? "";
  if (NOT_DATA.includes(name)) return [];
  if (WRAPPERS.includes(name)) {
    const inner = checker.getTypeArguments(type as ts.TypeReference).slice(0, 1);
    return inner.flatMap((each) => dataIn(each, name !== "Promise"));
  }
  if (type.isUnion() && !(isInResult && type.aliasSymbol))
    return type.types.flatMap((each) => dataIn(each, isInResult));
  return isInResult ? [type] : [];
}

function* repliesOf(controller: ts.ClassDeclaration, schemas: TypeSchemas): Generator<[string, JsonSchema]> {
  const base = decoratorOf(controller, /^(Api|Hub)Controller$/);
  if (!base) return;
  for (const member of checker.getTypeAtLocation(controller).getProperties()) {
    const route = decoratorOf(member.valueDeclaration, /^(Get|Post|Put|Patch|Delete)$/);
    const [signature] = route ? checker.getTypeOfSymbol(member).getCallSignatures() : [];
    const data = signature ? dataIn(signature.getReturnType()) : [];
    if (route && data.length > 0)
      yield [`${route.name.toUpperCase()} /${[base.path, route.path].filter(Boolean).join("/")}`, schemas.anyOf(data)];
  }
}

/** One to a line, so that a change shows as little. */
function linesOf(entries: readonly [string, JsonSchema][]): string {
  const lines = entries.map(([key, schema]) => `    ${JSON.stringify(key)}: ${JSON.stringify(schema)},`);
  return lines.sort().join("\n");
}

for (const app of APPS) {
  const schemas = new TypeSchemas(checker);
  const routes = [app, SHARED]
    .flatMap(controllersIn)
    .flatMap((path) => program.getSourceFile(path)?.statements.filter(ts.isClassDeclaration) ?? [])
    .flatMap((controller) => [...repliesOf(controller, schemas)]);
  writeFileSync(
    `${app}/src/reference/replies.generated.ts`,
    `// Written by scripts/generators/replies.generator.ts from the types that the handlers return.
import type { ReplySchemas } from "@glowsign/http";

export const REPLIES: ReplySchemas = {
  routes: {
${linesOf(routes)}
  },
  types: {
${linesOf(Object.entries(schemas.named))}
  },
};
`,
  );
}
