// Writes docs/widgets.md and its pictures.
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { packagePath } from "@glowsign/files";
import { clipFrame } from "@glowsign/playback";
import {
  FONT_NAMES,
  ICON_NAMES,
  LIMITS,
  measureText,
  type PictureRequest,
  rasterize,
  type Resources,
} from "@glowsign/raster";
import { okAsync } from "@glowsign/status";
import { column, icon, NAMED_COLORS, row, type Scene, text } from "glowsign/sdk";
import { writePage } from "./support/markdown.js";
import { type Example, SCREEN_EXAMPLES, WIDGET_EXAMPLES } from "./widgets/examples.js";
import { FONTS, INTRODUCTION, LAYOUT } from "./widgets/guide.js";
import { ledPicture, writeIfChanged } from "./widgets/led-picture.js";
import { exampleSources, functionDocs, optionsTable, widgetNames } from "./widgets/source-docs.js";

const PAGE = packagePath("docs", "widgets.md");
const PICTURES = "images/generated/widgets";
const WEATHER_ICONS = ICON_NAMES.indexOf("arrow-up");

const sources = exampleSources(packagePath("scripts", "generators", "widgets", "examples.ts"));
const written = new Set<string>();

/** Stands in for a photograph. A decoder's pixels could differ from one machine to the next. */
function sunset({ width, height }: PictureRequest): Uint8Array {
  const pixels = Array.from({ length: width * height }, (_, at) => {
    const [x, y] = [((at % width) + 0.5 - width / 2) / height, Math.floor(at / width) / height];
    if (y > 0.7) return Math.abs(x) < 0.95 - y && Math.floor(at / width) % 2 ? [230, 140, 60] : [20, 40, 120];
    return x * x + (y - 0.62) * (y - 0.62) < 0.07 ? [255, 220, 90] : [90 + 230 * y, 30 + 110 * y, 150 - 150 * y];
  });
  return Uint8Array.from(pixels.flatMap((pixel) => [...pixel, 255]));
}

const resources: Resources = {
  fonts: new Map(),
  picture: (_, request) => okAsync({ ...request, frames: [{ rgba: sunset(request), durationMs: 0 }] }),
};

async function picture(
  name: string,
  scene: Scene,
  width: number,
  height: number,
  atMs: readonly number[] = [0],
): Promise<string> {
  const raster = await rasterize(scene, { width, height, pixelsPerSecond: 50 }, resources);
  if (raster.isErr()) throw new Error(`${name}: ${raster.error.message}`);
  const file = `${name.replace(/(?<=[a-z])(?=[A-Z])| /g, "-").toLowerCase()}.png`;
  const frames = atMs.map((phaseMs) => clipFrame(raster.value.clip, phaseMs));
  writeIfChanged(packagePath("docs", PICTURES, file), ledPicture(frames, width > 200 ? 3 : 5));
  written.add(file);
  return `![${name}](${PICTURES}/${file})`;
}

async function example(name: string, { scene, width = 64, atMs }: Example): Promise<string[]> {
  return [`\`\`\`ts\n${sources.get(name) ?? ""}\n\`\`\``, await picture(name, scene(), width, 32, atMs)];
}

async function widgets(): Promise<string[]> {
  const missing = widgetNames().filter((name) => !(name in WIDGET_EXAMPLES));
  if (missing.length > 0) throw new Error(`These widgets have no example: ${missing.join(", ")}.`);
  const parts = [
    Object.keys(WIDGET_EXAMPLES)
      .map((name) => `[${name}](#${name.toLowerCase()})`)
      .join(", "),
  ];
  const firstUsers = new Map([["Style", "[every widget](#options-of-every-widget)"]]);
  for (const [name, shown] of Object.entries(WIDGET_EXAMPLES)) {
    const { call, summary, optionsType } = functionDocs(name);
    const first = firstUsers.get(optionsType);
    if (!first) firstUsers.set(optionsType, `[${name}](#${name.toLowerCase()})`);
    const options = first ? `It has the options of ${first}.` : optionsTable(optionsType);
    parts.push(`### ${name}`, `\`${call}\`: ${summary}`, ...(await example(name, shown)), options);
  }
  return ["## The widgets", ...parts];
}

async function screens(): Promise<string[]> {
  const parts = ["## Whole screens"];
  for (const [name, shown] of Object.entries(SCREEN_EXAMPLES))
    parts.push(`### ${name}`, ...(await example(name, shown)));
  return parts;
}

function colors(): string[] {
  return [
    "## Colours",
    `A colour is \`#rgb\`, \`#rrggbb\`, \`#rrggbbaa\`, \`[red, green, blue]\` from 0 to 255, or a name: ${code([...NAMED_COLORS.keys()])}. \`NAMED_COLORS\` maps each name to its digits. All but the last of these helpers also take hexadecimal digits with no \`#\`.`,
    ["legible", "contrasting", "mixColors", "parseColor"]
      .map(functionDocs)
      .map(({ call, summary }) => `- \`${call}\`: ${summary}`)
      .join("\n"),
  ];
}

async function fonts(): Promise<string[]> {
  const rows = ["| Font | Line height | Sample |", "|---|---|---|"];
  for (const font of FONT_NAMES) {
    const digits = font === "digits-56" ? "23:59" : font === "digits-40" ? "-16.7°C" : "0123456789:°%";
    const letters = font === "unifont" ? "Καλημέρα Привет 東京 서울" : "Quick waltz, “Café” 10:48 $3.95";
    const sample = font.startsWith("digits") ? digits : letters;
    const height = measureText("0", { font }).match(
      (size) => size.height,
      ({ message }) => {
        throw new Error(message);
      },
    );
    rows.push(
      `| \`${font}\` | ${height} | ${await picture(`font ${font}`, text(sample, { font }), 272, height + 4)} |`,
    );
  }
  return [FONTS, rows.join("\n")];
}

async function icons(): Promise<string[]> {
  const parts = ["## Icons"];
  for (let from = 0; from < ICON_NAMES.length;) {
    const isWeather = from < WEATHER_ICONS;
    const names = ICON_NAMES.slice(from, (from += isWeather ? 6 : 11));
    const sizes = isWeather ? [24, 16, 9] : [9];
    const cells = names.map((name) =>
      column(
        sizes.map((size) => icon(name, { size })),
        { gap: 3, width: isWeather ? 28 : 15 },
      ),
    );
    parts.push(await picture(`icons from ${names[0] ?? ""}`, row(cells), 168, isWeather ? 59 : 13), code(names));
  }
  return parts;
}

function limits(): string[] {
  const rows = LIMITS.map(([what, limit]) => `| ${what} | ${limit.toLocaleString("en-US")} |`);
  return [
    "## Limits",
    "A scene over a limit is refused before it is painted.",
    ["| What | Limit |", "|---|--:|", ...rows].join("\n"),
  ];
}

function code(names: readonly string[]): string {
  return names.map((name) => `\`${name}\``).join(", ");
}

mkdirSync(packagePath("docs", PICTURES), { recursive: true });
const page = [
  INTRODUCTION,
  LAYOUT,
  "## Options of every widget",
  "Lengths are in pixels, and fractions are rounded.",
  optionsTable("Style"),
  ...(await widgets()),
  ...(await screens()),
  ...colors(),
  ...(await fonts()),
  ...(await icons()),
  ...limits(),
];
await writePage(PAGE, page);
for (const file of readdirSync(packagePath("docs", PICTURES))) {
  if (!written.has(file)) rmSync(packagePath("docs", PICTURES, file));
}
