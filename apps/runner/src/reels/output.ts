import { withAlternates } from "@glowsign/playback";
import { type ModeReels, VegasMode } from "@glowsign/proto/reels";
import { covers, type Demand, isSameScreen } from "./demand.js";

/** What an instance has drawn. It outlasts the session that drew it, until another has drawn something better. */
export interface Output {
  readonly demand: Demand;
  readonly edition: string;
  readonly modes: readonly ModeReels[];
  /** By hash. */
  readonly clips: ReadonlyMap<string, Buffer>;
}

/** As users know it: `hockey_live`. */
export function modeName(instance: string, mode: string): string {
  return mode === "" ? instance : `${instance}_${mode}`;
}

export function hashesIn(modes: readonly ModeReels[]): string[] {
  return modes
    .flatMap(({ screen, segment }) => [...(screen?.clips ?? []), ...(segment?.clips ?? [])])
    .flatMap(withAlternates)
    .map(({ hash }) => hash);
}

/** Those of the clips at hand that these modes name. */
export function clipsOf(modes: readonly ModeReels[], atHand: ReadonlyMap<string, Buffer>): Map<string, Buffer> {
  const named = new Set(hashesIn(modes));
  return new Map([...atHand].filter(([hash]) => named.has(hash)));
}

/** What an output has of a mode, less any reel of a size that is not wanted. */
export function modeFor(output: Output | undefined, name: string, wanted: Demand): ModeReels {
  const mode = output?.modes.find((each) => each.name === name);
  if (!output || !mode || !isSameScreen(output.demand, wanted))
    return { name, screen: undefined, segment: undefined, vegasMode: VegasMode.UNSPECIFIED, live: false };
  return wanted.panelWidth !== undefined && covers(output.demand, wanted) ? mode : { ...mode, segment: undefined };
}
