import { posix } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { damaged, misfilled } from "@glowsign/testing/damage";
import { valueOf } from "@glowsign/testing/services";
import { lockedDependencies } from "./lock-file.js";

const LOCK = {
  packages: {
    "": {},
    "node_modules/@sea/tide": { version: "1.0.0", resolved: "https://npm.example/tide.tgz", integrity: "sha512-AAAA" },
    "node_modules/@sea/tide/node_modules/moon": { name: "luna", version: "2.0.0", integrity: "sha1-A sha512-BBBB" },
  },
};
const read = (content: Buffer) => lockedDependencies(new Map([["package-lock.json", content]]));
const bytesOf = (json: unknown) => Buffer.from(JSON.stringify(json));

it("a spoilt lock file is refused, or names only places in node_modules, each with a hash", () => {
  expect(valueOf(read(bytesOf(LOCK))).map(({ name }) => name)).toEqual(["@sea/tide", "luna"]);
  fc.assert(
    fc.property(fc.oneof(damaged(bytesOf(LOCK)), misfilled(LOCK).map(bytesOf)), (content) => {
      const locked = read(content);
      if (locked.isErr()) {
        expect(["INVALID_JSON", "LOCK_FILE_UNUSABLE"]).toContain(locked.error.reason);
        return;
      }
      for (const { place, sha512 } of locked.value)
        expect([posix.normalize(place), sha512]).toEqual([
          expect.stringMatching(/^node_modules\/[\w@~-]/),
          expect.stringMatching(/./),
        ]);
    }),
    { numRuns: 300 },
  );
});
