import { Ajv, type Options, type ValidateFunction } from "ajv";
import { type ConfigSchema, ownSchema, SCHEMA_FILE } from "@glowsign/manifest";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import { FORMATS } from "./formats.js";
import { Pattern } from "./patterns.js";
import { withinTime } from "./time-limit.js";

const COMPILE_LIMIT_MS = 3000;

const toPattern = (source: string, flags: string): Pattern => new Pattern(source, flags);

const OPTIONS: Options = {
  allErrors: true,
  useDefaults: true,
  ownProperties: true,
  multipleOfPrecision: 9,
  strict: false,
  logger: false,
  // An empty field of a form means that nothing was entered.
  formats: Object.fromEntries(
    [...FORMATS].map(([name, { fits }]) => [name, (text: string) => text === "" || fits(text)]),
  ),
  // A mistake's report then has the value.
  verbose: true,
  code: { regExp: Object.assign(toPattern, { code: "toPattern" }), optimize: false },
};

const compiled = new WeakMap<ConfigSchema, Result<ValidateFunction, Status>>();

/** A function that checks a plugin's own settings and fills in their defaults. */
export function compileSchema(schema: ConfigSchema): Result<ValidateFunction, Status> {
  const outcome = compiled.get(schema) ?? compile(schema);
  compiled.set(schema, outcome);
  return outcome;
}

function compile(schema: ConfigSchema): Result<ValidateFunction, Status> {
  const own = ownSchema(schema);
  // Each schema gets an Ajv of its own, so that no `$id` of one can reach another. Compiling the meta-schema takes
  // longer than most schemas do, so it is asked only to say where a fault lies.
  return withinTime(COMPILE_LIMIT_MS, () => new Ajv({ ...OPTIONS, meta: false, validateSchema: false }).compile(own))
    .mapErr((cause) => invalidSchema(locateFault(own) ?? cause.message))
    .andThen((validate) => ("$async" in validate ? err(invalidSchema('"$async" is not supported')) : ok(validate)));
}

function locateFault(schema: ConfigSchema): string | undefined {
  return withinTime(COMPILE_LIMIT_MS, () => {
    const ajv = new Ajv({ strict: false, logger: false });
    const [fault] = ajv.validateSchema(schema) === true ? [] : (ajv.errors ?? []);
    return fault && `${fault.instancePath} ${fault.message ?? "is wrong"}`;
  }).unwrapOr(undefined);
}

function invalidSchema(fault: string): Status {
  return status("INVALID_ARGUMENT", "INVALID_SCHEMA", `${SCHEMA_FILE} cannot be used: ${fault}.`, {
    hint: "It has to be JSON Schema draft-07. Correct it, or ask the plugin's author to.",
  });
}
