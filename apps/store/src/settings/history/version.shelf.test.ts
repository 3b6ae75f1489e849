import { expect, it } from "vitest";
import { valueOf } from "@glowsign/testing/services";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { MOST_VERSIONS, VersionShelf } from "./version.shelf.js";

const version = (id: number, text: string) => ({ id, saved_epoch_ms: 0, author: null, changed: [], text });

it("keeps the newest versions within a number and a size, and passes over a damaged one", async () => {
  const damaged = Array.from({ length: MOST_VERSIONS }, (_, index) => [`${index + 1}.json`, "{"]);
  const shelf = new VersionShelf(tempFolder(Object.fromEntries(damaged)));
  valueOf(await shelf.put(version(101, "{}")));
  expect((await shelf.ids()).at(-1)).toBe(2);
  expect([await shelf.read(2), (await shelf.read(101))?.text]).toEqual([undefined, "{}"]);

  for (const id of [102, 103, 104, 105, 106]) valueOf(await shelf.put(version(id, " ".repeat(1_000_000))));
  expect(await shelf.ids()).toEqual([106, 105, 104, 103]);
});
