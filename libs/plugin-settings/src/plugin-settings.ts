import type { DefinedError, ValidateFunction } from "ajv";
import type { SettingsProblem } from "glowsign/sdk";
import type { PlacedStatus } from "@glowsign/files";
import {
  type ConfigSchema,
  fieldName,
  HOST_KEYS,
  isObject,
  type JsonObject,
  memberOf,
  pointerKeys,
  type Setting,
  walkSettings,
} from "@glowsign/manifest";
import { didYouMean, type Result, type Status, status } from "@glowsign/status";
import { compileSchema } from "./compile-schema.js";
import { FORMATS } from "./formats.js";
import { PATTERN_LIMIT_MS, SLOW_PATTERN } from "./patterns.js";
import { IS_REQUIRED } from "./problems.js";
import { TIMED_OUT, withinTime } from "./time-limit.js";

const CHECK_LIMIT_MS = 200;
const LONGEST_QUOTE = 60;
const MOST_WARNINGS = 20;

const TYPE_NAMES = new Map([
  ["string", "text, in quotes"],
  ["number", "a number"],
  ["integer", "a whole number"],
  ["boolean", "true or false"],
  ["array", "a list"],
  ["object", "an object"],
]);

export interface CheckedPluginSettings {
  /** With the schema's defaults. */
  readonly config: JsonObject;
  readonly problems: readonly SettingsProblem[];
}

export function checkPluginSettings(schema: ConfigSchema, own: JsonObject): Result<CheckedPluginSettings, Status> {
  const config = structuredClone(own);
  dropEmptyColors(schema, config);
  return compileSchema(schema).andThen((validate) =>
    check(validate, config)
      .map((errors) => ({ config, problems: errors.filter(isMistake).map(toProblem) }))
      .mapErr(checkFailure),
  );
}

/** Nothing can be drawn in no colour, so one that has been cleared in a form goes back to its default. */
function dropEmptyColors(schema: ConfigSchema, config: JsonObject): void {
  for (const { path, value, rules } of [...walkSettings(schema, config)]) {
    const key = path.at(-1);
    if (value === "" && typeof key === "string" && rules.some(({ format }) => format === "color")) {
      Reflect.deleteProperty(path.slice(0, -1).map(String).reduce<unknown>(memberOf, config) as object, key);
    }
  }
}

function check(validate: ValidateFunction, config: JsonObject): Result<DefinedError[], Status> {
  return withinTime(CHECK_LIMIT_MS, () => (validate(config) ? [] : (validate.errors as DefinedError[])));
}

/** A warning for each key that the schema does not know. The key is kept all the same. */
export function unknownKeyWarnings(schema: ConfigSchema, own: JsonObject): PlacedStatus[] {
  return [...walkSettings(schema, own)].flatMap(unknownKeysOf).slice(0, MOST_WARNINGS);
}

function unknownKeysOf({ path, value, rules }: Setting): PlacedStatus[] {
  const isTop = path.length === 0;
  const named = rules.flatMap(({ properties }) => (isObject(properties) ? Object.keys(properties) : []));
  const takesAnyKey = rules.some((rule) => Boolean(rule.additionalProperties) || isObject(rule.patternProperties));
  if (!isObject(value) || takesAnyKey || (named.length === 0 && !isTop)) return [];
  const known = isTop ? [...named, ...HOST_KEYS] : named;
  return Object.keys(value)
    .filter((key) => !known.includes(key))
    .slice(0, MOST_WARNINGS)
    .map((key) => {
      const message = `"${fieldName([...path, key])}" is not a setting of this plugin.`;
      const hint = didYouMean(key, known) ?? "It can be removed.";
      return { ...status("INVALID_ARGUMENT", "UNKNOWN_SETTING", message, { hint }), path: [...path, key] };
    });
}

/** An unknown key is only warned of, and `if` only repeats what its branch has said. */
function isMistake({ keyword }: DefinedError): boolean {
  return keyword !== "additionalProperties" && keyword !== "if";
}

function toProblem(error: DefinedError): SettingsProblem {
  const path = pointerKeys(error.instancePath).map((key) => (/^\d+$/.test(key) ? Number(key) : key));
  return error.keyword === "required"
    ? { field: fieldName([...path, error.params.missingProperty]), message: IS_REQUIRED }
    : { field: fieldName(path), message: describe(error) };
}

function describe(error: DefinedError): string {
  switch (error.keyword) {
    case "type":
      return `must be ${[error.params.type]
        .flat()
        .map((type) => TYPE_NAMES.get(type) ?? type)
        .join(" or ")}`;
    case "enum":
      return `must be one of ${error.params.allowedValues.map((value) => JSON.stringify(value)).join(", ")}`;
    case "format":
      return `must be ${FORMATS.get(error.params.format)?.words ?? error.params.format}, not ${quote(error.data)}`;
    case "minimum":
      return `must be at least ${error.params.limit}`;
    case "maximum":
      return `must be at most ${error.params.limit}`;
    default:
      return error.message?.replace("NOT", "not") ?? "is not allowed";
  }
}

/** Whole or not at all, since half a secret would not be recognized and hidden. */
function quote(value: unknown): string {
  const json = JSON.stringify(value);
  return json.length > LONGEST_QUOTE ? "what was entered" : json;
}

function checkFailure(cause: Status): Status {
  const hint = "The fault is in the plugin's schema. Tell its author.";
  const tooSlow = (what: string, limitMs: number): Status =>
    status("DEADLINE_EXCEEDED", "SCHEMA_TIMEOUT", `${what} took longer than the limit of ${limitMs} ms.`, { hint });
  if (cause.reason === SLOW_PATTERN) return tooSlow(cause.message, PATTERN_LIMIT_MS);
  if (cause.reason === TIMED_OUT) return tooSlow("Checking the settings", CHECK_LIMIT_MS);
  return status("INVALID_ARGUMENT", "INVALID_SCHEMA", "The plugin's schema could not check the settings.", {
    cause,
    hint,
  });
}
