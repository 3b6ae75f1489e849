import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packagePath } from "@glowsign/files";
import { manifestSchema, modesOf } from "@glowsign/manifest";
import { expectSoundLayout } from "@glowsign/testing/layout-audit";
import { PANEL_SIZES, pluginBench } from "@glowsign/testing/plugin-bench";

const MANIFESTS = readdirSync(packagePath("plugins"), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) =>
    manifestSchema.parse(JSON.parse(readFileSync(packagePath("plugins", name, "manifest.json"), "utf8"))),
  )
  .filter(({ kind }) => kind === "display");

test.for(MANIFESTS)("the demo of $id shows every mode, whole, on every panel", async (manifest) => {
  const screens = await expectSoundLayout(await pluginBench(manifest.id), {}, { demo: true });
  const modes = modesOf({ entry_point: "", ...manifest });
  expect(screens.map(({ mode }) => mode)).toEqual(modes.flatMap((mode) => PANEL_SIZES.map(() => mode)));
});
