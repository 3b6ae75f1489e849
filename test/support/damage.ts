// Inputs that are nearly right. They get much further into a parser than random ones.
import fc from "fast-check";

type Path = readonly string[];

const AWKWARD = [null, true, "", " ", "__proto__", "constructor", "..", "\0", "\ud800", 0, -1, 0.5, 2 ** 31, 1e300];

/** Any JSON, and often a value that code tends to trip on. */
export const oddValue: fc.Arbitrary<unknown> = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.array(fc.constantFrom(...AWKWARD), { maxLength: 4 }),
  fc.jsonValue({ maxDepth: 2 }),
);

/** The file with a few bytes changed, lost, added or repeated, or cut short. */
export function damaged(original: Uint8Array | string): fc.Arbitrary<Buffer> {
  const whole = Buffer.from(original);
  // Left to itself, fast-check favours the first and last few places.
  const place = fc.noBias(fc.nat(whole.length - 1));
  const run = fc.integer({ min: 1, max: 40 });
  const edit = fc.oneof(
    { weight: 6, arbitrary: fc.tuple(place, fc.constant(1), fc.uint8Array({ minLength: 1, maxLength: 1 })) },
    { weight: 2, arbitrary: fc.tuple(place, run, fc.uint8Array({ maxLength: 3 })) },
    {
      weight: 2,
      arbitrary: fc.tuple(
        place,
        fc.constant(0),
        fc.tuple(place, run).map(([from, length]) => whole.subarray(from, from + length)),
      ),
    },
    { weight: 1, arbitrary: fc.tuple(place, fc.constant(whole.length), fc.constant(new Uint8Array())) },
  );
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce<Buffer>(
        (bytes, [at, lost, added]) => Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + lost)]),
        whole,
      ),
    );
}

/** The JSON with one of its values, at any depth, left out or replaced. */
export function misfilled(json: object, value = oddValue): fc.Arbitrary<unknown> {
  return fc
    .tuple(fc.noBias(fc.constantFrom(...pathsIn(json))), fc.option(value, { nil: undefined, freq: 10 }))
    .map(([path, replacement]) => JSON.parse(JSON.stringify(replaced(json, path, replacement) ?? null)));
}

function pathsIn(json: unknown): Path[] {
  const members = typeof json === "object" && json !== null ? Object.entries(json) : [];
  return [[], ...members.flatMap(([key, member]) => pathsIn(member).map((path) => [key, ...path]))];
}

function replaced(json: object, [key, ...rest]: Path, replacement: unknown): unknown {
  if (key === undefined) return replacement;
  return Object.assign(structuredClone(json), { [key]: replaced(Reflect.get(json, key), rest, replacement) });
}
