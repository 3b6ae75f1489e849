import { isObject, memberOf, typeOf } from "./json.js";
import { fits, withDefaults } from "./resolve.js";
import type { Rule } from "./rule.js";
import { choiceLabel } from "./wording.js";

const TYPE_LABELS = new Map(
  Object.entries({
    boolean: "On or off",
    string: "Text",
    number: "A number",
    integer: "A number",
    array: "A list",
    object: "In detail",
  }),
);

/** The forms that a value may take, each a whole rule. One that has no alternatives is its own only form. */
export function variantsOf(rule: Rule): Rule[] {
  const { anyOf, oneOf, ...common } = rule;
  const options = anyOf ?? oneOf;
  if (!options) {
    const types = rule.enum ? [] : typesOf(rule);
    return types.length > 1 ? types.map((type) => ({ ...rule, title: undefined, type: [type] })) : [rule];
  }
  if (options.every((option) => "const" in option)) return [{ ...common, ...asChoices(options) }];
  // Alternatives that only add a demand, such as one of two keys, are the sign's to check.
  const shaped = options.filter(
    (option) => typesOf(option).length > 0 || option.enum !== undefined || "const" in option,
  );
  const merged = shaped.map((option) => ({
    ...common,
    ...option,
    title: option.title,
    ...(common.properties && { properties: { ...common.properties, ...option.properties } }),
    ...(common.required && { required: [...common.required, ...(option.required ?? [])] }),
  }));
  return merged.length > 0 ? merged : [common];
}

function asChoices(options: readonly Rule[]): Rule {
  const labels = options.map((option): [string, unknown] => [String(option.const), option.title]);
  return { enum: options.map((option) => option.const), labels: Object.fromEntries(labels) };
}

/** Without null, which a form shows as an empty field. */
export function typesOf(rule: Rule): string[] {
  if (rule.type) return [rule.type].flat().filter((type) => type !== "null");
  if (rule.properties ?? rule.freeValues) return ["object"];
  if (rule.items) return ["array"];
  const example = rule.default ?? rule.const;
  return example === undefined || example === null ? [] : [typeOf(example)];
}

export function variantLabel(variant: Rule, index: number): string {
  const tag = "const" in variant ? variant : tagsOf(variant)[0]?.[1];
  if (variant.title) return variant.title;
  if (tag) return choiceLabel(tag, tag.const);
  return TYPE_LABELS.get(typesOf(variant)[0] ?? "") ?? `Option ${index + 1}`;
}

/** The one that was picked, for as long as the value could be meant for it, or else the one that suits it best. */
export function chooseVariant(variants: readonly Rule[], value: unknown, picked: number | undefined): number {
  const likely = [...variants.entries()].filter(([, variant]) => value === undefined || couldBe(variant, value));
  const chosen =
    likely.find(([index]) => index === picked) ??
    likely.find(([, variant]) => fits(variant, withDefaults(variant, value))) ??
    likely[0];
  return chosen?.[0] ?? 0;
}

function couldBe(variant: Rule, value: unknown): boolean {
  if ("const" in variant) return variant.const === value;
  const hasType = typesOf(variant).some((type) => type.replace("integer", "number") === typeOf(value));
  return hasType && tagsOf(variant).every(([key, tag]) => memberOf(value, key) === tag.const);
}

function tagsOf({ properties = {} }: Rule): [string, Rule][] {
  return Object.entries(properties).filter(([, inner]) => "const" in inner);
}

/** The least value of a rule's kind, for a new item. */
export function blankOf(given: Rule): unknown {
  const rule = variantsOf(given)[0] ?? given;
  if ("const" in rule) return rule.const;
  const type = typesOf(rule)[0];
  if (rule.default !== undefined && couldBe(rule, rule.default)) return rule.default;
  if (rule.enum) return rule.enum[0];
  if (type === "object") return Object.fromEntries(tagsOf(rule).map(([key, tag]) => [key, tag.const]));
  if (type === "number" || type === "integer") return rule.minimum ?? 0;
  return type === "array" ? [] : type === "boolean" ? false : "";
}

/** Keeps what the new form has a place for: an address alone becomes the `url` of a feed with a name, and back. */
export function convert(value: unknown, from: Rule, to: Rule): unknown {
  const blank = blankOf(to);
  if (!isObject(blank)) {
    const main = memberOf(value, from.required?.[0] ?? "enabled");
    return fits(to, main) ? main : blank;
  }
  const offered = isObject(value) ? Object.entries(value) : [[to.required?.[0] ?? "enabled", value] as const];
  const kept = offered.filter(([key, member]) => {
    const rule = memberOf(to.properties, key);
    return isObject(rule) && member !== "" && fits(rule, member);
  });
  return { ...Object.fromEntries(kept), ...blank };
}
