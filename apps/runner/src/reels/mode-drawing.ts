import type { Manifest } from "@glowsign/manifest";
import { widthsOnWall } from "@glowsign/playback";
import { type HostSettings, pixelsPerSecondOf } from "@glowsign/settings";
import { ok, type ResultAsync, safeTry, type Status } from "@glowsign/status";
import type { Drawing, DrawTarget, Findings } from "../sandbox/sandbox.js";
import type { Demand } from "./demand.js";
import type { Showing } from "./reel.js";
import type { Moment } from "./timeline.js";
import { chooseVegasMode, segmentTarget, type VegasName } from "./vegas.js";

/** How the pictures are wanted. */
export interface Look {
  readonly demand: Demand;
  readonly host: HostSettings;
  readonly edition: string;
}

export interface DrawnMode {
  readonly screen: readonly Showing[];
  readonly segment: readonly Showing[];
  readonly vegas: VegasName;
}

export function isLive({ live }: Findings, mode: string): boolean {
  return typeof live === "boolean" ? live : live.includes(mode);
}

/** Draws a mode at each moment, for the screen and then for the ribbon. */
export function drawMode(
  moments: readonly Moment[],
  mode: string,
  manifest: Manifest,
  { demand, host }: Look,
  markStale: boolean,
): ResultAsync<DrawnMode, Status> {
  const drawAll = (target: DrawTarget, widths = [target.width]): ResultAsync<Showing[], Status> =>
    safeTry(async function* () {
      const showings: Showing[] = [];
      for (const moment of moments) {
        const drawings: (Drawing | undefined)[] = [];
        for (const width of widths) drawings.push(yield* moment.draw(mode, { ...target, width }));
        const [drawing, ...others] = drawings;
        const { fromEpochMs, untilEpochMs } = moment;
        showings.push({
          drawing,
          alternates: others.filter((other) => other !== undefined),
          fromEpochMs,
          untilEpochMs,
        });
      }
      return ok(showings);
    });

  const target = { ...demand.screen, pixelsPerSecond: pixelsPerSecondOf(host), markStale };
  return safeTry(async function* () {
    const alone = yield* drawAll(target);
    const motion = alone.find(({ drawing }) => drawing)?.drawing?.pace.motion;
    const screen = demand.wall ? yield* drawAll(target, widthsOnWall(target.width, demand.wall, motion)) : alone;
    const vegas = chooseVegasMode(manifest, host.vegas_mode, motion);
    const forRibbon = segmentTarget(target, vegas, host, demand.panelWidth);
    return ok({ screen, segment: forRibbon ? yield* drawAll(forRibbon) : [], vegas });
  });
}
