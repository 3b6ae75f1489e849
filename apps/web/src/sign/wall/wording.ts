import type { WallMemberReply } from "@glowsign/api";

const UNITS = [
  { name: "days", ms: 86_400_000 },
  { name: "h", ms: 3_600_000 },
  { name: "min", ms: 60_000 },
  { name: "s", ms: 1000 },
];

/** As its panel says when the numbers are shown. */
export function placeOf({ position, number }: WallMemberReply): string {
  return { left: `Left ${number}`, leader: "Leader", right: `Right ${number}` }[position];
}

export function offsetWords(offsetMs: number): string {
  if (offsetMs === 0) return "the same";
  const sizeMs = Math.abs(offsetMs);
  const { name, ms } = UNITS.find((unit) => sizeMs >= 2 * unit.ms) ?? { name: "ms", ms: 1 };
  return `${Math.round(sizeMs / ms)} ${name} ${offsetMs > 0 ? "ahead" : "behind"}`;
}
