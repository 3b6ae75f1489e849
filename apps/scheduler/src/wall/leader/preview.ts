import { setTimeout as sleep } from "node:timers/promises";
import { type Clips, createCanvas, frameAt, unpackClip } from "@glowsign/playback";
import type { Clip } from "@glowsign/proto/clip";
import type { Frame } from "@glowsign/proto/display";
import type { Program } from "@glowsign/proto/program";
import type { Clock } from "@glowsign/service";
import { viewOf } from "../../planning/view.js";
import type { Wall } from "../wall.js";
import type { WallEdition } from "./edition.js";

const FRAME_MS = 1000 / 30;

interface Preview {
  readonly edition: WallEdition;
  readonly views: readonly { readonly x: number; readonly program: Program }[];
  readonly clips: Clips;
}

/** The signs' parts side by side, each drawn as its display draws it. Only a frame that differs is given. */
export async function* previewFrames(wall: Wall, clock: Clock, signal: AbortSignal): AsyncGenerator<Frame, void> {
  let preview: Preview | undefined;
  let shown: Frame | undefined;
  let untilSteadyMs = -Infinity;
  while (!signal.aborted) {
    const edition = wall.leader?.editions.value;
    if (edition !== preview?.edition) {
      preview = edition && (await prepare(edition, preview?.clips));
      untilSteadyMs = -Infinity;
    }
    // As far ahead as the wall is planned, where the newest program is always in force.
    const steadyMs = clock.steadyMs() + wall.leadMs;
    if (preview && steadyMs >= untilSteadyMs) {
      const { frame, stableUntilMs } = draw(preview, steadyMs);
      untilSteadyMs = stableUntilMs;
      if (frame.brightness !== shown?.brightness || !frame.rgb.equals(shown.rgb)) yield (shown = frame);
    }
    await sleep(FRAME_MS, undefined, { signal }).catch(() => undefined);
  }
}

async function prepare(edition: WallEdition, atHand: Clips | undefined): Promise<Preview> {
  const { program, layout } = edition;
  const clips = new Map<string, Clip>();
  for (const [hash, bytes] of edition.clips) {
    const clip = atHand?.get(hash) ?? (bytes && (await unpackClip({ hash, bytes }).unwrapOr(undefined)));
    if (clip) clips.set(hash, clip);
  }
  const views = layout.places.map((place) => ({ x: place.x, program: viewOf(program, layout, place) }));
  return { edition, views, clips };
}

function draw({ edition, views, clips }: Preview, steadyMs: number): { frame: Frame; stableUntilMs: number } {
  const frame = { ...createCanvas(edition.layout.width, edition.program.height), brightness: 0 };
  let stableUntilMs = Infinity;
  for (const { x, program } of views) {
    const { width, height, rgb, brightness, untilSteadyMs } = frameAt(program, clips, steadyMs);
    for (let y = 0; y < height; y++) rgb.copy(frame.rgb, (y * frame.width + x) * 3, y * width * 3, (y + 1) * width * 3);
    frame.brightness = brightness;
    stableUntilMs = Math.min(stableUntilMs, untilSteadyMs);
  }
  return { frame, stableUntilMs };
}
