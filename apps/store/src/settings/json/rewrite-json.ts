import { isDeepStrictEqual } from "node:util";
import { findNodeAtLocation, type Node } from "jsonc-parser";
import { type JsonPath, jsonTreeOf } from "@glowsign/files";
import { isObject, memberOf } from "@glowsign/manifest";
import { editJson, splice } from "./json-edits.js";
import { type JsonEdit, keysOfBoth } from "./json-values.js";

/** Each edit reads the text anew, so an object or a list that needs more than this is written out whole. */
const MOST_EDITS = 100;

interface Step extends JsonEdit {
  /** It puts one plain value in another's place. All those are made in one pass. */
  readonly isSwap?: boolean;
}

/** Turns a text that says `before` into one that says `after`, touching as little of it as it can. */
export function rewriteJson(text: string, before: unknown, after: unknown): string {
  const steps = stepsBetween(before, after, []);
  const root = jsonTreeOf(text);
  const swapped = steps
    .flatMap(({ path, value, isSwap }): { node: Node; value: unknown }[] => {
      const node = isSwap && root && findNodeAtLocation(root, [...path]);
      return node ? [{ node, value }] : [];
    })
    .sort((a, b) => b.node.offset - a.node.offset)
    .reduce((edited, { node, value }) => splice(edited, node.offset, node.length, JSON.stringify(value)), text);
  return steps.filter(({ isSwap }) => !isSwap).reduce(editJson, swapped);
}

function stepsBetween(before: unknown, after: unknown, path: JsonPath): Step[] {
  if (isDeepStrictEqual(before, after)) return [];
  const steps = stepsWithin(before, after, path);
  const edits = steps?.filter((step) => !step.isSwap && step.path.length === path.length + 1);
  if (steps && edits && edits.length <= MOST_EDITS) return steps;
  return [{ path, value: after, isSwap: isPlain(before) && isPlain(after) }];
}

function stepsWithin(before: unknown, after: unknown, path: JsonPath): Step[] | undefined {
  if (isObject(before) && isObject(after))
    return keysOfBoth(before, after).flatMap((key) =>
      stepsBetween(memberOf(before, key), memberOf(after, key), [...path, key]),
    );
  if (!Array.isArray(before) || !Array.isArray(after)) return undefined;

  // The last first, so that a removal does not move the items that are still to go.
  const removals = (indexes: number[]): Step[] => indexes.reverse().map((index) => ({ path: [...path, index] }));
  const unmatched: number[] = [];
  for (const [index, item] of before.entries())
    if (!isDeepStrictEqual(item, after[index - unmatched.length])) unmatched.push(index);
  if (before.length - unmatched.length === after.length) return removals(unmatched);
  return [
    ...after.flatMap((item, index) => stepsBetween(before[index], item, [...path, index])),
    ...removals([...before.keys()].slice(after.length)),
  ];
}

function isPlain(value: unknown): boolean {
  return value === null || (value !== undefined && typeof value !== "object");
}
