import { reelOf } from "@glowsign/playback";
import type { ClipRef, Reel } from "@glowsign/proto/clip";
import { type Placement, type Program, type Slot, Source } from "@glowsign/proto/program";
import type { Layout, Place } from "./layout.js";

/**
 * One sign's part of a program that was planned for the whole wall. A ribbon, and any picture that is wider than the
 * leader, lies across the wall. The rest is shown on each sign: drawn for its width, or failing that in its middle.
 */
export function viewOf(program: Program, layout: Layout, place: Place): Program {
  const alternateOf = (clip: ClipRef): ClipRef | undefined =>
    clip.alternates?.clips.find(({ width }) => width === place.width);
  const fits = (clips: readonly ClipRef[] = []): boolean => clips.length > 0 && clips.every(alternateOf);
  const asDrawn = (clip: ClipRef): ClipRef => ({ ...clip, alternates: undefined });
  const fitted = (clip: ClipRef): ClipRef => {
    const { hash, width, pace } = alternateOf(clip) ?? clip;
    return { ...asDrawn(clip), hash, width, pace };
  };
  const withClips = (reel: Reel, change: typeof fitted): Reel => ({ ...reel, clips: reel.clips.map(change) });

  // The leader's display keeps the alternates' names, for a scheduler that starts again to take over.
  const reels = Object.fromEntries(
    Object.entries(program.reels).map(([key, reel]) => [
      key,
      place.seat === 0 ? reel : withClips(reel, fits(reel.clips) ? fitted : asDrawn),
    ]),
  );

  const across = (placement: Placement): Placement => {
    const moved = { ...placement, clip: placement.clip && asDrawn(placement.clip), x: placement.x - place.x };
    const reel = reelOf(program, placement);
    if (!reel || !fits(reel.clips)) return moved;
    // The same reel can be both a block of the ribbon and a mirrored picture.
    const key = `ribbon:${placement.reel ?? ""}`;
    reels[key] ??= withClips(reel, asDrawn);
    return { ...moved, reel: key };
  };
  const mirrored = (placement: Placement): Placement => {
    const { clip } = placement;
    const width = fits(clip ? [clip] : reelOf(program, placement)?.clips) ? place.width : placement.width;
    return { ...placement, clip: clip && fitted(clip), x: (place.width - width) >> 1, width };
  };
  const spans = (placements: readonly Placement[], isRibbon = false): boolean =>
    isRibbon || placements.every(({ width }) => width > layout.leader.width);

  const slots = program.slots.map((slot): Slot => {
    const { placements, transition } = slot;
    const arrivesAcross = spans(placements, slot.turn?.source === Source.VEGAS);
    const leavesAcross = spans(transition?.leaving ?? [], transition?.leavesRibbon);
    return {
      ...slot,
      placements: placements.map(arrivesAcross ? across : mirrored),
      transition: transition && {
        ...transition,
        leaving: transition.leaving.map(leavesAcross ? across : mirrored),
        stage: arrivesAcross && leavesAcross ? { width: layout.width, signX: place.x } : undefined,
      },
    };
  });
  return { ...program, width: place.width, slots, reels };
}
