import { execFileSync } from "node:child_process";
import type { Plugin } from "esbuild";
import { expect, test } from "vitest";
import { stillRunning } from "@glowsign/testing/glowsign-process";
import { withEsbuild } from "./esbuild-process.js";

const endless: Plugin = { name: "endless", setup: (build) => build.onStart(() => new Promise(() => undefined)) };
const buildForEver = (limitMs: number) =>
  withEsbuild((esbuild) => esbuild.build({ stdin: { contents: "" }, write: false, plugins: [endless] }), limitMs);

test("a build that takes too long is given up, leaves no other hanging, and the next one works", async () => {
  expect(await Promise.allSettled([buildForEver(600_000), buildForEver(200)])).toMatchObject([
    { reason: { reason: "BUNDLING_INTERRUPTED" } },
    { reason: { reason: "BUNDLING_TIMEOUT" } },
  ]);
  expect((await withEsbuild((esbuild) => esbuild.transform("1 as 1", { loader: "ts" }))).code).toBe("1;\n");
});

async function startEsbuild(): Promise<number> {
  await withEsbuild((esbuild) => esbuild.transform(""));
  const rows = execFileSync("ps", ["-A", "-o", "ppid=,pid=,stat=,comm="], { encoding: "utf8" });
  return Number(new RegExp(`^ *${process.pid} +(\\d+) [^Z].*esbuild$`, "m").exec(rows)![1]);
}

test("an esbuild that has died is replaced at once, however soon it is wanted again", async () => {
  const pid = await startEsbuild();
  const building = buildForEver(600_000);
  process.kill(pid, "SIGKILL");
  await expect(building).rejects.toThrow("The service");
  expect(await startEsbuild()).not.toBe(pid);
});

test("an esbuild that is frozen is ended, and not left behind", async () => {
  const pid = await startEsbuild();
  process.kill(pid, "SIGSTOP");
  await expect(buildForEver(50)).rejects.toMatchObject({ reason: "BUNDLING_TIMEOUT" });
  await expect.poll(() => stillRunning([pid])).toEqual([]);
});
