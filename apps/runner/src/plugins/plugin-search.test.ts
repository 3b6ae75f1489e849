import { relative } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { pluginFiles, RunnerBench } from "@glowsign/testing/runner-bench";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { FolderWatcher } from "./folder-watcher.js";
import { searchForPlugins } from "./plugin-search.js";

test("of a folder that is no plugin, only the top is watched", async () => {
  const folder = tempFolder({ ...pluginFiles("lamp", "", { files: { "parts/a.ts": "" } }), "photos/2026/a.png": "" });
  const watcher = new FolderWatcher(vi.fn(), vi.fn());
  onTestFinished(() => watcher.close());
  const addContents = vi.spyOn(watcher, "addContents");
  await searchForPlugins({ folder, bundled: false }, [], watcher);
  const watched = addContents.mock.calls.map(([path]) => relative(folder, path));
  expect(watched.sort()).toEqual(["", "lamp", "lamp/parts", "photos"]);
});

test("a project with no manifest is named as the cause, and hides no plugin of its name", async () => {
  const bench = await RunnerBench.start({ "clock/index.js": "", "lamp/index.ts": "" }, { clock: {}, lamp: {} });
  expect(await bench.troubleOf("lamp")).toContain("There is no manifest.json");
  await bench.shown("clock");
});
