import { expect } from "vitest";

interface Figure {
  readonly value: number;
  readonly unit: string;
  /** The target. */
  readonly atMost: number;
  readonly detail?: string;
}

/** Prints a figure beside its target. A miss fails the run, but the other figures are still measured. */
export function report(what: string, { value, unit, atMost, detail }: Figure): void {
  const verdict = value <= atMost ? "met" : "MISSED";
  console.log(`${what}: ${rounded(value)} ${unit} (at most ${atMost}: ${verdict})${detail ? `. ${detail}` : ""}`);
  expect.soft(value, what).toBeLessThanOrEqual(atMost);
}

export function quantile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))] ?? NaN;
}

export function rounded(value: number): number {
  return Number(value.toPrecision(3));
}
