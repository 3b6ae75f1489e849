import { clipOfReel, lightingAt, reelChangesAt } from "@glowsign/playback";
import type { ClipRef } from "@glowsign/proto/clip";
import type { Lighting } from "@glowsign/proto/program";
import { VegasMode } from "@glowsign/proto/reels";
import { pictureSize, type SignSettings } from "@glowsign/settings";
import { lightingFor } from "../hours/lighting.js";
import { edgesOf, isWithin, type Span, spansAround } from "../hours/spans.js";
import { DAY_MS } from "../hours/wall-clock.js";
import { leaderRanksOf, type RankChange } from "./leader-ranks.js";
import { answersTo, type Mode, screenKey, segmentKey, type Situation } from "./situation.js";

/** A mode with something to show, and the reel that shows it. */
export interface Entry {
  readonly mode: Mode;
  readonly reel: string;
  readonly clip: ClipRef;
  readonly timed: boolean;
}

/** An order of modes, and those of them that can be shown. A cursor keeps its place when its mode cannot. */
export interface Order {
  readonly names: readonly string[];
  readonly entries: ReadonlyMap<string, Entry>;
}

/** What can be shown at one moment, and in which order. */
export interface Lineup {
  readonly situation: Situation;
  readonly epochMs: number;
  /** On a leader, the whole wall's. */
  readonly width: number;
  readonly leaderRanks: readonly RankChange[];
  readonly lighting: readonly Lighting[];
  readonly dark: boolean;
  /** Every mode with a picture, even if it is disabled or out of its hours. */
  readonly onRequest: Order;
  readonly rotation: Order;
  /** Those that interrupt. */
  readonly live: Order;
  readonly ribbon: Order;
  /** Those that come round the ribbon more often instead. */
  readonly liveInRibbon: Order;
  /** When it has to be worked out again, if nothing else changes. */
  readonly untilEpochMs: number;
}

export function lineupAt(situation: Situation, steadyMs: number): Lineup {
  const { settings, reels } = situation;
  const { display } = settings;
  const vegas = display.vegas_scroll;
  const epochMs = steadyMs + situation.epochOffsetMs;
  const lighting = lightingFor(settings, epochMs);
  const { dark, untilEpochMs: lightingChangesAt } = lightingAt(lighting, epochMs);

  const present = situation.modes.filter(({ expiresEpochMs = Infinity }) => epochMs < expiresEpochMs);
  const modes = putFirst(display.plugin_rotation_order, present);
  const orderOf = (order: readonly Mode[], reelOf: (mode: Mode) => string): Order => ({
    names: order.map(({ name }) => name),
    entries: new Map(
      order.flatMap((mode) => {
        const reel = reelOf(mode);
        const clip = clipOfReel(reels[reel], epochMs);
        return clip ? [[mode.name, { mode, reel, clip, timed: reels[reel]?.timed === true }]] : [];
      }),
    ),
  });

  const isScheduled = (mode: Mode): boolean => mode.enabled && isInHours(mode, settings, epochMs);
  const isLive = (mode: Mode): boolean => mode.live && mode.host.live_priority;
  const joinsRibbon = (mode: Mode): boolean =>
    mode.vegasMode !== VegasMode.NONE && !vegas.excluded_plugins.some((name) => answersTo(name)(mode));
  const ridesRibbon = (mode: Mode): boolean =>
    vegas.enabled && vegas.live_in_ticker && isLive(mode) && joinsRibbon(mode);
  const ribbonReel = ({ name, vegasMode }: Mode): string =>
    vegasMode === VegasMode.STATIC ? screenKey(name) : segmentKey(name);

  const onRequest = orderOf(modes, ({ name }) => screenKey(name));
  const scheduled = only(onRequest, isScheduled);
  const inRibbon = only(
    orderOf(vegas.enabled ? putFirst(vegas.plugin_order, modes) : [], ribbonReel),
    (mode) => joinsRibbon(mode) && isScheduled(mode),
  );

  const changes = [
    lightingChangesAt,
    (Math.floor(epochMs / DAY_MS) + 1) * DAY_MS,
    ...Object.values(reels).map((reel) => reelChangesAt(reel, epochMs)),
    ...present.flatMap((mode) => [mode.expiresEpochMs ?? Infinity, ...edgesOf(hoursOf(mode, settings, epochMs) ?? [])]),
  ];
  return {
    situation,
    epochMs,
    width: situation.layout?.width ?? pictureSize(display).width,
    leaderRanks: leaderRanksOf(situation),
    lighting,
    dark,
    onRequest,
    // With Vegas on, the rotation only stands in until the ribbon has a segment.
    rotation: vegas.enabled ? only(scheduled, joinsRibbon) : scheduled,
    live: only(scheduled, (mode) => isLive(mode) && !ridesRibbon(mode)),
    ribbon: only(inRibbon, (mode) => !ridesRibbon(mode)),
    liveInRibbon: only(inRibbon, ridesRibbon),
    untilEpochMs: Math.min(...changes.filter((changeMs) => changeMs > epochMs)),
  };
}

export function only({ names, entries }: Order, keeps: (mode: Mode) => boolean): Order {
  return { names, entries: new Map([...entries].filter(([, { mode }]) => keeps(mode))) };
}

export function isInHours(mode: Mode, settings: SignSettings, epochMs: number): boolean {
  const spans = hoursOf(mode, settings, epochMs);
  return !spans || isWithin(spans, epochMs);
}

function hoursOf({ host }: Mode, settings: SignSettings, epochMs: number): readonly Span[] | undefined {
  return host.display_schedule?.enabled ? spansAround(host.display_schedule, settings, epochMs) : undefined;
}

function putFirst(names: readonly string[], modes: readonly Mode[]): Mode[] {
  return [...new Set([...names.flatMap((name) => modes.filter(answersTo(name))), ...modes])];
}
