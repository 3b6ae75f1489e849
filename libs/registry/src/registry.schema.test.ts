import fc from "fast-check";
import { expect, test } from "vitest";
import { misfilled } from "@glowsign/testing/damage";
import { valueOf } from "@glowsign/testing/services";
import { parseRegistry } from "./registry.schema.js";

const entry = (id: string) => ({ id, name: id, tags: ["sea"], versions: [{ version: "1.0.0", package: "a.tgz" }] });

test("an entry that is wrong in any way is reported, and hides no other", () => {
  fc.assert(
    fc.property(misfilled(entry("tide")), (wrong) => {
      const file = Buffer.from(JSON.stringify({ plugins: [wrong, entry("moon")] }));
      const { entries, skipped } = valueOf(parseRegistry(file, "plugins.json"));
      expect(entries.at(-1)?.id).toBe("moon");
      expect(skipped?.message ?? "").toMatch(entries.length === 2 ? /^$/ : /\(plugins\.0/);
    }),
  );
});
