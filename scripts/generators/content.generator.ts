// Writes docs/content.md from the bundled plugins' manifests.
import { readdirSync } from "node:fs";
import { packagePath } from "@glowsign/files";
import { type Manifest, readPlugin } from "@glowsign/manifest";
import { writePage } from "./support/markdown.js";

const manifests: Manifest[] = [];
for (const id of readdirSync(packagePath("plugins")).sort()) {
  const plugin = await readPlugin(packagePath("plugins", id));
  if (plugin.isErr()) throw new Error(`${id}: ${plugin.error.message}`);
  manifests.push(plugin.value.manifest);
}

const link = ({ id }: Manifest): string => `[\`${id}\`](../plugins/${id}/README.md)`;
const picture = ({ id, name }: Manifest): string =>
  `<img src="../plugins/${id}/preview.png" alt="${name}" width="320">`;
const rowsOf = (kept: (manifest: Manifest) => boolean, cells: (manifest: Manifest) => string[]): string =>
  manifests
    .filter(kept)
    .map((manifest) => `| ${cells(manifest).join(" | ")} |`)
    .join("\n");

const page = `# Bundled plugins

These come with Glowsign, and none needs an API key. Each links to its settings and fields. The pictures are of a 128x32
sign and made-up data; \`glowsign up --demo\` plays them all. \`npm run generate\` writes this page and its pictures.

| Picture | Plugin | What it shows |
| --- | --- | --- |
${rowsOf(
  ({ kind }) => kind === "display",
  (manifest) => [picture(manifest), link(manifest), manifest.description],
)}

## Libraries and output formats

| Plugin | What it does |
| --- | --- |
${rowsOf(
  ({ kind }) => kind !== "display",
  (manifest) => [link(manifest), manifest.description],
)}
`;
await writePage(packagePath("docs", "content.md"), [page]);
