// Writes the reference part of docs/settings.md from the schemas of libs/settings.
import { readFileSync } from "node:fs";
import {
  alternativesOf,
  describeShapes,
  FORMAT_VERSION,
  hostSettingsSchema,
  instanceSchema,
  type Shape,
  shapeOf,
  signSchema,
  WEEKDAYS,
} from "@glowsign/settings";
import { writePage } from "./support/markdown.js";

const PAGE = "docs/settings.md";
const MARK = "<!-- `npm run generate` writes the rest of this page from libs/settings. -->";
/** Its default is that of the machine, and this page has to be the same on all of them. */
const NO_FIXED_DEFAULT = "timezone";

function rowOf(key: string, shape: Shape, isRequired = false): string {
  const type = describeShapes(alternativesOf(shape)).replace(/"[^"]*"|\b(?:true|false)\b/g, "`$&`");
  const hasDefault = shape.default !== undefined && !shape.properties && key !== NO_FIXED_DEFAULT;
  const fallback = hasDefault ? `\`${JSON.stringify(shape.default)}\`` : isRequired ? "required" : "";
  return `| \`${key}\` | ${type} | ${fallback} | ${shape.description ?? ""} |`;
}

function rowsUnder(prefix: string, shape: Shape): string[] {
  return alternativesOf(shape).flatMap(({ items, properties = {}, required = [] }) => {
    if (items) return rowsUnder(`${prefix}[]`, items);
    const [firstDay] = WEEKDAYS;
    const day = properties[firstDay];
    if (day) return rowsUnder(`${prefix}.<day>`, day);
    return Object.entries(properties).flatMap(([name, child]) => {
      const key = prefix ? `${prefix}.${name}` : name;
      return [rowOf(key, child, required.includes(name)), ...rowsUnder(key, child)];
    });
  });
}

function section(title: string, introduction: string, rows: readonly string[]): string {
  return [`### ${title}`, "", introduction, "", "| Key | Type | Default | Meaning |", "|-|-|-|-|", ...rows, ""].join(
    "\n",
  );
}

const topKeys = Object.entries(shapeOf(signSchema).properties ?? {});
const isSection = ([, shape]: [string, Shape]): boolean => shape.properties !== undefined;

const sections = [
  section("General", "These stand at the top of the file.", [
    rowOf("format_version", {
      type: "integer",
      minimum: 1,
      default: 1,
      description: `The version of the file's format. This release reads up to ${FORMAT_VERSION}.`,
    }),
    ...topKeys.filter((entry) => !isSection(entry)).map(([key, shape]) => rowOf(key, shape)),
  ]),
  ...topKeys
    .filter(isSection)
    .map(([key, shape]) => section(`\`${key}\``, shape.description ?? "", rowsUnder("", shape))),
  section(
    "`plugins.<instance>`",
    "Every instance takes these keys beside its plugin's own. A plugin may change their defaults and bounds.",
    [instanceSchema, hostSettingsSchema].flatMap((schema) => rowsUnder("", shapeOf(schema))),
  ),
];

const page = readFileSync(PAGE, "utf8");
if (!page.includes(MARK)) throw new Error(`${PAGE} has lost this line: ${MARK}`);
await writePage(PAGE, [page.slice(0, page.indexOf(MARK)) + MARK, ...sections]);
