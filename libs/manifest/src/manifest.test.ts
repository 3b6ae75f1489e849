import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ok } from "@glowsign/status";
import { damaged, misfilled } from "@glowsign/testing/damage";
import { sampleFiles } from "@glowsign/testing/samples";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { checkRequirements, manifestSchema, readPlugin, readPluginFile, SDK_VERSION, secretsIn } from "./index.js";

const LEAST = { id: "tide", name: "Tide", version: "1.2.0" };

describe("reading a plugin", () => {
  test("fills in defaults and keeps unknown keys", async () => {
    const { manifest, schema } = valueOf(await readPlugin(tempFolder({ "manifest.json": { ...LEAST, stars: 3 } })));
    expect(manifest).toMatchObject({ kind: "display", entry_point: "index.ts", memory_mb: 32, stars: 3 });
    expect(manifest.permissions).toEqual({ network: [], system: false, fields: false });
    expect(schema).toBeUndefined();
  });

  test("takes index.js only when there is no index.ts", async () => {
    const entryOf = async (files: object) =>
      valueOf(await readPlugin(tempFolder({ "manifest.json": LEAST, ...files }))).manifest.entry_point;
    expect(await entryOf({ "index.js": "" })).toBe("index.js");
    expect(await entryOf({ "index.js": "", "index.ts": "" })).toBe("index.ts");
  });

  test("reads files as Windows saves them", async () => {
    const text = '\ufeff{\r\n// mine\r\n"id": "tide", "name": "Marée", "version": "1.0.0",\r\n}';
    const folder = tempFolder({ "manifest.json": Buffer.from(text, "utf16le"), "config_schema.json": "\ufeff{}" });
    expect(valueOf(await readPlugin(folder))).toMatchObject({ manifest: { name: "Marée" }, schema: {} });
  });

  test.each([
    [{ memory_mb: 129 }, 'line 5: "memory_mb" must be at most 128'],
    [{ update_interval: 0.999 }, 'line 5: "update_interval" must be at least 1'],
    [{ version: undefined }, '"version" is missing'],
    [{ version: "1.0" }, 'line 4: "version" must be a version'],
    [{ id: "../tide" }, 'line 2: "id" may hold only letters'],
    [{ display_modes: ["a", "a"] }, "must not name a mode twice"],
    [{ kind: "output-format" }, '"output_format" is needed'],
    [{ requires: { moon: "newest" } }, 'line 6: "requires.moon" must be a range'],
    [{ permissions: { network: ["https://example.org"] } }, '"permissions.network[0]" must be a host name'],
  ])("refuses %j", async (change, words) => {
    const failure = failureOf(await readPlugin(tempFolder({ "manifest.json": { ...LEAST, ...change } })));
    expect(failure.message).toContain(words);
  });

  test("gives a manifest or names a line, however it is damaged or filled in", async () => {
    const full = {
      ...LEAST,
      memory_mb: 128,
      update_interval: 1,
      kind: "output-format",
      output_format: { name: "csv", extension: "csv" },
      display_modes: ["now"],
      sdk: ">=0.1",
      requires: { moon: "^1" },
      fonts: { big: { file: "big.ttf", size: 12 } },
      demo_settings: { port: "Oslo" },
      permissions: { network: ["*.example.org"], system: true },
    };
    const folder = tempFolder({ "manifest.json": full });
    expect(valueOf(await readPlugin(folder)).manifest).toMatchObject(full);
    const file = fc.oneof(
      damaged(JSON.stringify(full, null, 1)),
      misfilled(full).map((json) => JSON.stringify(json)),
    );
    await fc.assert(
      fc.asyncProperty(file, async (content) => {
        writeFileSync(join(folder, "manifest.json"), content);
        const read = await readPlugin(folder);
        if (read.isErr()) expect(read.error.message).toMatch(/^manifest\.json, line \d+(?!.*Invalid input)/);
        else expect(() => checkRequirements(read.value.manifest, () => undefined)).not.toThrow();
      }),
      { numRuns: 300 },
    );
  });

  test("names the line of a mistake in the schema", async () => {
    const folder = tempFolder({ "manifest.json": LEAST, "config_schema.json": '{\n"type": "object"\n"title": "x" }' });
    expect(failureOf(await readPlugin(folder)).message).toMatch(/^config_schema\.json, line [23]/);
  });

  test("reads nothing outside the folder, by a path or a link", async () => {
    const parent = tempFolder({ "other.json": LEAST, "tide/inner/a.txt": "mine" });
    const folder = join(parent, "tide");
    symlinkSync(join(parent, "other.json"), join(folder, "manifest.json"));
    symlinkSync(join(folder, "inner"), join(folder, "linked"));
    expect(failureOf(await readPlugin(folder)).reason).toBe("OUTSIDE_PLUGIN");
    expect(failureOf(await readPluginFile(folder, "../other.json")).reason).toBe("OUTSIDE_PLUGIN");
    expect(failureOf(await readPluginFile(folder, "../absent.json")).reason).toBe("OUTSIDE_PLUGIN");
    expect(String(valueOf(await readPluginFile(folder, "linked/a.txt")))).toBe("mine");
  });

  test.each(sampleFiles("ledmatrix/plugins"))("reads %s", async (folder) => {
    expect(valueOf(await readPlugin(folder)).schema).toHaveProperty("properties");
  });
});

describe("requirements", () => {
  const check = (...written: object[]) => {
    const all = written.map((each) => ({ ...manifestSchema.parse({ ...LEAST, ...each }), entry_point: "index.ts" }));
    const byId = new Map(all.map((each) => [each.id, ok(each)]));
    return checkRequirements(all[0]!, (id) => byId.get(id));
  };

  test("are met by two ways to the same plugin", () => {
    const top = { sdk: `>=${SDK_VERSION}`, requires: { moon: "^1.0.0", sun: "*" } };
    expect(check(top, { id: "moon", requires: { sun: "1" } }, { id: "sun" }).isOk()).toBe(true);
  });

  test.each([
    [[{ sdk: ">=99" }], "needs version >=99 of the SDK"],
    [[{ requires: { moon: "*" } }], 'needs the plugin "moon", which is not installed'],
    [[{ requires: { moon: "^2" } }, { id: "moon" }], "^2, and 1.2.0 is installed"],
    [[{ requires: { moon: "*" } }, { id: "moon", requires: { tide: "*" } }], "tide → moon → tide"],
  ])("of %j are refused", (manifests, words) => {
    expect(failureOf(check(...manifests)).message).toContain(words);
  });
});

test("secrets are found in lists, groups and references", () => {
  const schema = {
    definitions: { key: { "x-secret": true }, loop: { $ref: "#/definitions/loop" } },
    properties: {
      accounts: { items: { properties: { key: { anyOf: [{ $ref: "#/definitions/key" }] } } } },
      headers: { "x-secret": true },
      city: { $ref: "#/definitions/loop" },
    },
  };
  const settings = { accounts: [{ key: "one", user: "ann" }], headers: { a: "two" }, city: "Oslo", constructor: "x" };
  expect(secretsIn(schema, settings)).toEqual(["one", "two"]);
});

test.each([
  ["an anchor", { $ref: "#key" }, { $id: "#key", "x-secret": true }],
  ["an $id", { $ref: "key.json" }, { $id: "key.json", "x-secret": true }],
  ["the schema's own $id", { $ref: "https://a.example/tide#/definitions/part" }, { "x-secret": true }],
  [
    "a pointer within a part that has an $id",
    { $ref: "#/definitions/part" },
    { $id: "key.json", allOf: [{ $ref: "#/definitions/inner" }], definitions: { inner: { "x-secret": true } } },
  ],
])("a secret is found through %s", (_name, key, part) => {
  const schema = { $id: "https://a.example/tide", properties: { key }, definitions: { part } };
  expect(secretsIn(schema, { key: "one", other: "two" })).toEqual(["one"]);
});
