import type { Reel } from "@glowsign/proto/clip";
import { lightingFor } from "../hours/lighting.js";
import { emptyMemory } from "./memory.js";
import { plan, type Plan } from "./plan.js";
import { isPage, type Mode, screenKey, segmentKey, type Situation } from "./situation.js";

const SHORTEST_LIFE_MS = 3_600_000;

/**
 * What the display plays at its next boot until the scheduler is up: the rotation or the ribbon from its start, with
 * only what will still be right then. It does not depend on the moment, so that it is seldom written.
 */
export function planFallback(situation: Situation, steadyMs: number): Pick<Plan, "program" | "memory"> {
  const epochMs = steadyMs + situation.epochOffsetMs;
  const isLasting = (mode: Mode): boolean =>
    mode.enabled && !mode.live && !mode.host.display_schedule?.enabled && !isPage(mode);
  const isLongLived = (reel: Reel | undefined): reel is Reel =>
    reel?.timed === false &&
    reel.clips.some(({ validUntilEpochMs }) => validUntilEpochMs - epochMs >= SHORTEST_LIFE_MS);

  const modes = situation.modes.filter(isLasting);
  const keys = modes.flatMap(({ name }) => [screenKey(name), segmentKey(name)]);
  const reels = Object.fromEntries(
    keys
      .map((key) => [key, situation.reels[key]] as const)
      .filter((entry): entry is [string, Reel] => isLongLived(entry[1])),
  );

  // Darkness gets no slot: whether the sign is dark at boot is for the lighting to say.
  const { settings } = situation;
  const alwaysOn = {
    ...settings,
    display: { ...settings.display, power: true },
    schedule: { ...settings.schedule, enabled: false },
  };
  const plain = {
    ...situation,
    settings: alwaysOn,
    modes,
    reels,
    timedRequests: [],
    feed: undefined,
    epochOffsetMs: epochMs,
  };
  const { program, memory } = plan({ memory: emptyMemory(0), situation: plain }, 0);
  return { program: { ...program, lighting: lightingFor(settings, epochMs), epochOffsetMs: 0 }, memory };
}
