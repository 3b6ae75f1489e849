/* eslint-disable glowsign/import-boundaries -- it reads files, which the web app's own tests have no types for */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, test } from "vitest";
import { packagePath } from "@glowsign/files";
import { sampleFiles } from "@glowsign/testing/samples";
import { allFields, describeForm } from "../../apps/web/src/forms/model/field.js";
import { findProblems } from "../../apps/web/src/forms/model/problems.js";
import { readSchema } from "../../apps/web/src/forms/model/rule.js";

describe("every plugin's schema", () => {
  const bundled = readdirSync(packagePath("plugins")).map((name) => packagePath("plugins", name));
  const schemas = [...bundled, ...sampleFiles("ledmatrix/plugins")]
    .filter((folder) => existsSync(join(folder, "config_schema.json")))
    .map((folder) => [basename(folder), JSON.parse(readFileSync(join(folder, "config_schema.json"), "utf8"))] as const);

  test.each(schemas)("%s gives each setting a control, and saves its defaults as no change", (_, schema) => {
    const root = describeForm(readSchema(schema), {});
    const fields = [...allFields(root)];
    expect(root.children).toHaveLength(Object.keys(schema.properties).length);
    expect(fields.filter(({ kind }) => kind === "json").map(({ path }) => path)).toEqual([]);
    expect([...findProblems(root)]).toEqual([]);
    for (const field of fields) expect(field.withValue(field.value), field.key).toEqual({});
  });
});
