import { expect, test } from "vitest";
import type { Installed, Release } from "../ledger/ledger.js";
import { checkUnmoved, succeed } from "./rules.js";

const release = (patch: number, commit = `commit ${patch}`): Release => ({
  version: `1.0.${patch}`,
  sourceVersion: `1.0.${patch}`,
  source: { kind: "git", url: "https://example.org/tide.git", path: "" },
  commit,
  contentHash: commit,
  packageHash: commit,
  permissions: [],
  requires: {},
});

test("a moved tag is known among the last 50 versions that were installed, and no more are kept", () => {
  let installed: Installed | undefined;
  for (const patch of [...Array(50).keys(), 0, 50])
    installed = succeed(installed, { id: "tide", release: release(patch), archive: Buffer.alloc(0) });
  const isRefused = (patch: number) => checkUnmoved(installed, release(patch, "another")).isErr();
  expect([0, 1, 2, 50].map(isRefused)).toEqual([true, false, true, true]);
  expect(Object.keys(installed!.seen)).toHaveLength(50);
});
