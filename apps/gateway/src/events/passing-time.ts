// Some values say how long something has been on. They grow older by themselves, and that is not a change.
import { isDeepStrictEqual } from "node:util";
import { seconds } from "@glowsign/http";

/** A message is a moment on its way, so two readings of one turn never agree exactly. */
const TOLERANCE_SECONDS = 0.25;

interface Timed {
  readonly duration: number | null;
  readonly elapsed: number;
  readonly remaining?: number | null;
}

export function aged<T extends object>(value: T, byMs: number): T {
  if (!isTimed(value)) return value;
  const { duration, remaining } = value;
  const elapsed = Math.min(seconds(value.elapsed * 1000 + byMs), duration ?? Infinity);
  const counted = { ...value, elapsed };
  return typeof remaining === "number"
    ? { ...counted, remaining: Math.max(0, seconds(remaining * 1000 - byMs)) }
    : counted;
}

/** Whether `value` is only what `earlier` has become after this long. */
export function isExpected(value: object, earlier: object, afterMs: number): boolean {
  if (!isTimed(value) || !isTimed(earlier)) return isDeepStrictEqual(value, earlier);
  const timeless = { elapsed: 0, remaining: 0 };
  return (
    Math.abs(earlier.elapsed + afterMs / 1000 - value.elapsed) < TOLERANCE_SECONDS &&
    isDeepStrictEqual({ ...value, ...timeless }, { ...earlier, ...timeless })
  );
}

function isTimed(value: object): value is Timed {
  return "elapsed" in value && typeof value.elapsed === "number";
}
