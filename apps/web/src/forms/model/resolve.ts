import { type Schema, validate } from "@cfworker/json-schema";
import { retrieveSchema, type RJSFSchema, type ValidatorType } from "@rjsf/utils";
import { isObject, memberOf } from "./json.js";
import type { Rule } from "./rule.js";

/** The keywords that a value breaks. The validator compiles no code, which the content security policy forbids. */
export function brokenKeywords(rule: Rule, value: unknown): string[] {
  return validate(value, rule as Schema, "7", {}, false).errors.map(({ keyword }) => keyword);
}

export function fits(rule: Rule, value: unknown): boolean {
  return value !== undefined && brokenKeywords(rule, value).length === 0;
}

/** To choose a branch, rjsf needs only this of a validator. */
const validator: Pick<ValidatorType, "isValid"> = { isValid: (rule, value) => fits(rule as Rule, value) };

/** The rule with its `allOf`, `if` and `dependencies` settled for this value. */
export function resolve(rule: Rule, value: unknown): Rule {
  if (!rule.allOf && !rule.if && !rule.dependencies) return rule;
  const settle = (data: unknown): Rule => {
    const settled = retrieveSchema(validator as ValidatorType, rule as RJSFSchema, {}, data) as Rule;
    // A merge turns a list of one type into that type.
    return settled.type ? { ...settled, type: [settled.type].flat() } : settled;
  };
  // A condition may ask about a default that an `allOf` brings.
  return settle(withDefaults(settle(withDefaults(rule, value)), value));
}

/** As the sign will see it, which is what a condition has to be asked about. */
export function withDefaults(rule: Rule, written: unknown): unknown {
  const value = written === undefined ? rule.default : written;
  if (!rule.properties || (value !== undefined && !isObject(value))) return value;
  const filled = Object.entries(rule.properties)
    .map(([key, inner]): [string, unknown] => [key, withDefaults(inner, memberOf(value, key))])
    .filter(([, member]) => member !== undefined);
  return value === undefined && filled.length === 0 ? undefined : { ...value, ...Object.fromEntries(filled) };
}
