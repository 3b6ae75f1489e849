import { isSecretMask } from "@glowsign/api";
import { typeOf } from "./json.js";
import type { Rule } from "./rule.js";
import { typesOf } from "./variants.js";

/** Which control a setting gets. */
export type Kind =
  | "switch"
  | "number"
  | "text"
  | "choice"
  | "color"
  | "secret"
  | "upload"
  | "checks"
  | "tags"
  | "list"
  | "group"
  | "constant"
  | "json";

export function kindOf(rule: Rule, value: unknown, name: string): Kind {
  const type = typesOf(rule)[0];
  if (isSecretMask(value) || (rule.secret && (type ?? "string") === "string")) return "secret";
  if ("const" in rule) return "constant";
  if (rule.enum) return "choice";
  if (type === "boolean") return "switch";
  if (type === "number" || type === "integer") return "number";
  if (type === "string") return textKindOf(rule);
  // What was written by hand in another shape must not be hidden, or lost to the first click.
  if (value !== undefined && value !== null && typeOf(value) !== type) return "json";
  if (type === "array") return listKindOf(rule, name);
  return (rule.properties ?? rule.freeValues) ? "group" : "json";
}

function textKindOf({ textFormat, widget }: Rule): Kind {
  if (textFormat === "color" || widget === "color-picker") return "color";
  return textFormat === "upload" || widget === "file-upload-single" ? "upload" : "text";
}

function listKindOf({ items, widget, uniqueItems, minItems, maxItems }: Rule, name: string): Kind {
  const isRgb = minItems === 3 && maxItems === 3 && (items?.maximum === 255 || /colou?r/i.test(name));
  if (isRgb || widget === "color-picker") return "color";
  if (!items) return "json";
  if (items.enum && (uniqueItems === true || widget === "checkbox-group")) return "checks";
  return widget === "tag-input" && !items.secret && typesOf(items)[0] === "string" ? "tags" : "list";
}
