import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Log } from "@glowsign/service";
import { damaged } from "@glowsign/testing/damage";
import { fakeDisk } from "@glowsign/testing/fake-disk";
import { valueOf } from "@glowsign/testing/services";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { mendFromSpare, SPARE, writeWithSpare } from "./spares.js";

const SECRETS = { format_version: 1, secrets: { a: "hunter2", b: 1234 } };
const log = new Log("store", { write: () => undefined });

async function written() {
  const folder = tempFolder();
  const path = join(folder, "secrets.json");
  valueOf(await writeWithSpare(path, SECRETS));
  return { folder, path, text: readFileSync(path, "utf8") };
}

it("loses nothing, whichever of the two copies is damaged", async () => {
  const { path, text } = await written();
  await fc.assert(
    fc.asyncProperty(damaged(text), fc.boolean(), async (bytes, hitsSpare) => {
      writeFileSync(path, hitsSpare ? text : bytes);
      writeFileSync(path + SPARE, hitsSpare ? bytes : text);
      await mendFromSpare(path, log);
      for (const copy of [path, path + SPARE]) expect(JSON.parse(readFileSync(copy, "utf8"))).toMatchObject(SECRETS);
    }),
  );
});

it("takes a file from a backup or a later release at its word, and a deleted one as deleted", async () => {
  const { folder, path } = await written();
  writeFileSync(path, '{ "format_version": 2 }');
  await mendFromSpare(path, log);
  expect(readFileSync(path + SPARE, "utf8")).toBe('{ "format_version": 2 }');
  rmSync(path);
  await mendFromSpare(path, log);
  expect(readdirSync(folder)).toEqual([]);
});

it("keeps no old spare when there is no room for a new one", async () => {
  const { folder, path } = await written();
  fakeDisk().fullAt = /spare/;
  valueOf(await writeWithSpare(path, { format_version: 1 }));
  expect(readdirSync(folder)).toEqual(["secrets.json"]);
});
