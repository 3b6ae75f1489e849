import type { JsonPath } from "@glowsign/files";
import { didYouMean, nearest } from "@glowsign/status";
import { type Finding, formatPath } from "./finding.js";
import { alternativesOf, isRecord, keysUnder, type Shape, shapesUnder } from "./shape.js";

/** Checked apart from the schema. */
const OTHER_TOP_KEYS = ["format_version", "plugins"];

/** The keys of a valid config that the schema does not have. */
export function unknownKeys(root: Shape, config: unknown): Generator<Finding> {
  return search(root, [root], config, []);
}

function* search(root: Shape, shapes: readonly Shape[], value: unknown, path: JsonPath): Generator<Finding> {
  if (Array.isArray(value)) {
    for (const [index, item] of value.entries())
      yield* search(root, shapesUnder(shapes, value, index), item, [...path, index]);
  }
  if (!isRecord(value) || shapes.every(({ properties }) => !properties)) return;
  const isTop = path.length === 0;
  const known = [...keysUnder(shapes, value), ...(isTop ? OTHER_TOP_KEYS : [])];
  for (const [key, child] of Object.entries(value)) {
    if (known.includes(key)) {
      yield* search(root, shapesUnder(shapes, value, key), child, [...path, key]);
    } else {
      const hint = didYouMean(key, known) ?? whereItBelongs(root, key);
      yield {
        reason: "UNKNOWN_SETTING",
        path: [...path, key],
        complaint: "is not a setting, so it has no effect",
        hint,
      };
    }
  }
}

/** For a key that is in the wrong place, and perhaps misspelt too. */
function whereItBelongs(root: Shape, key: string): string | undefined {
  const paths = pathsIn(root, []);
  const meant = nearest(
    key,
    paths.map((path) => String(path.at(-1))),
  );
  const [path, ...others] = paths.filter((path) => path.at(-1) === meant);
  if (!path || others.length > 0) return undefined;
  if (meant !== key) return `Did you mean ${formatPath(path)}?`;
  return path.length === 1
    ? "It belongs at the top of the file."
    : `It belongs under ${formatPath(path.slice(0, -1))}.`;
}

function pathsIn({ properties = {}, items }: Shape, path: JsonPath): JsonPath[] {
  if (items) return alternativesOf(items).flatMap((item) => pathsIn(item, [...path, 0]));
  return Object.entries(properties).flatMap(([name, child]) => [[...path, name], ...pathsIn(child, [...path, name])]);
}
