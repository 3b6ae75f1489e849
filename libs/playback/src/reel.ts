import type { ClipRef, Reel } from "@glowsign/proto/clip";
import type { Placement, Program } from "@glowsign/proto/program";

/** The clip that a reel shows at a date. Only a timed one is refused for being early, since a Pi can boot in the past. */
export function clipOfReel(reel: Reel | undefined, epochMs: number): ClipRef | undefined {
  return reel?.clips.findLast(
    ({ validFromEpochMs, validUntilEpochMs }) =>
      epochMs < validUntilEpochMs && (!reel.timed || epochMs >= validFromEpochMs),
  );
}

/** The next date at which a reel may show another clip, or none. */
export function reelChangesAt(reel: Reel | undefined, epochMs: number): number {
  let soonest = Infinity;
  for (const { validFromEpochMs, validUntilEpochMs } of reel?.clips ?? []) {
    if (validUntilEpochMs > epochMs) soonest = Math.min(soonest, validUntilEpochMs);
    if (validFromEpochMs > epochMs && reel?.timed) soonest = Math.min(soonest, validFromEpochMs);
  }
  return soonest;
}

export function reelOf({ reels }: Program, { reel }: Placement): Reel | undefined {
  return reel === undefined ? undefined : reels[reel];
}

export function withAlternates(clip: ClipRef): ClipRef[] {
  return [clip, ...(clip.alternates?.clips ?? [])];
}

/** The hash of every clip that a program can show. */
export function clipsNamedBy(program: Program): Set<string> {
  return new Set(clipsIn(program).map(({ hash }) => hash));
}

export function clipsIn({ reels, slots, earlier, feed }: Program): ClipRef[] {
  const placements = slots.flatMap(({ placements, transition }) => [...placements, ...(transition?.leaving ?? [])]);
  return [
    ...Object.values(reels).flatMap(({ clips }) => clips),
    ...placements.flatMap(({ clip }) => clip ?? []),
    ...[earlier, feed?.program].flatMap((inner) => (inner ? clipsIn(inner) : [])),
  ];
}
