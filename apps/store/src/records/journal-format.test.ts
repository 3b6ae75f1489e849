import fc from "fast-check";
import { expect, test } from "vitest";
import { damaged } from "@glowsign/testing/damage";
import { decodeJournal, encodeChanges, encodeHeader, JOURNAL_VERSION } from "./journal-format.js";

const text = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("\n", "\r\n", "\u2028", "\ud800", "version"));
const changes = fc.array(fc.record({ key: text, json: text }, { requiredKeys: ["key"], noNullPrototype: true }));

test("a journal gives back whatever was written to it", () => {
  fc.assert(
    fc.property(text, changes, (collection, written) => {
      const bytes = Buffer.from(encodeHeader(collection) + encodeChanges(written));
      expect(decodeJournal(bytes)).toEqual({
        version: JOURNAL_VERSION,
        changes: written,
        isDamaged: false,
        damagedKeys: [],
      });
    }),
  );
});

test("damage never passes for a value, and costs only the lines that it touches", () => {
  const written = Array.from({ length: 8 }, (_, index) => ({ key: `é${index}`, json: `{"n":${index}}` }));
  fc.assert(
    fc.property(damaged(encodeHeader("c") + encodeChanges(written)), (bytes) => {
      const lines = bytes.toString().split("\n");
      const spared = written.filter((change) => lines.includes(encodeChanges([change]).trimEnd()));
      expect(new Set(decodeJournal(bytes).changes.map((change) => JSON.stringify(change)))).toEqual(
        new Set(spared.map((change) => JSON.stringify(change))),
      );
    }),
    { numRuns: 500 },
  );
});
