import fc from "fast-check";
import { expect, test } from "vitest";
import { isObject, type JsonObject, secretsIn, settingsTypeOf } from "@glowsign/manifest";
import { misfilled } from "@glowsign/testing/damage";
import { valueOf } from "@glowsign/testing/services";
import { checkPluginSettings, unknownKeyWarnings } from "./index.js";

const SCHEMA = {
  type: "object",
  required: ["port"],
  definitions: { key: { $id: "#key", type: "string", "x-secret": true } },
  properties: {
    port: { type: "string", pattern: "^[A-Z]+$" },
    key: { $ref: "#/definitions/key" },
    ink: { type: "string", format: "color", default: "#ffffff" },
    unit: { enum: ["m", "ft"], default: "m" },
    marks: { type: "array", items: { anyOf: [{ type: "integer", minimum: 0 }, { type: "null" }] } },
  },
  if: { properties: { unit: { const: "ft" } } },
  then: { required: ["marks"] },
};
const SETTINGS = { port: "OSL", key: "abc", ink: "", unit: "ft", marks: [1, null] };
const misfilledObject = (json: object) => misfilled(json).filter<JsonObject>(isObject);

test("wrong settings are told by their field", () => {
  fc.assert(
    fc.property(misfilledObject(SETTINGS), (settings) => {
      const { problems } = valueOf(checkPluginSettings(SCHEMA, settings));
      expect(problems.filter(({ field }) => !/^(port|key|ink|unit|marks)\b/.test(field))).toEqual([]);
    }),
  );
});

test("a schema that is wrong in any way is used or refused, by all that read it", () => {
  fc.assert(
    fc.property(misfilledObject(SCHEMA), (schema) => {
      const checked = checkPluginSettings(schema, SETTINGS);
      if (checked.isErr()) expect(["INVALID_SCHEMA", "SCHEMA_TIMEOUT"]).toContain(checked.error.reason);
      expect(() => [secretsIn(schema, SETTINGS), unknownKeyWarnings(schema, SETTINGS)]).not.toThrow();
      expect(() => settingsTypeOf(schema)).not.toThrow();
    }),
  );
});
