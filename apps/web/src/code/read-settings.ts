import { type ParseError, parseTree } from "jsonc-parser";
import { isObject, type JsonObject } from "../forms/model/json.js";

export interface Mistake {
  readonly line: number;
  readonly message: string;
}

/** Settings that were typed as JSON, or else the first mistake in them. */
export function readSettings(text: string): { readonly value?: JsonObject; readonly mistake?: Mistake } {
  const errors: ParseError[] = [];
  parseTree(text, errors, { disallowComments: true });
  if (errors[0]) {
    const line = text.slice(0, errors[0].offset).split("\n").length;
    return {
      mistake: { line, message: `Line ${line} is not JSON. Look for a missing or extra comma, quote or bracket.` },
    };
  }
  const value: unknown = JSON.parse(text);
  return isObject(value) ? { value } : { mistake: { line: 1, message: "The settings have to be between { and }." } };
}
