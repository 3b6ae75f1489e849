import * as z from "zod";
import type { Size } from "@glowsign/proto/common";
import { Effect, Program, Source } from "@glowsign/proto/program";
import { isTimeZone } from "@glowsign/settings";
import { err, ok, type Result, type Status } from "@glowsign/status";
import { decode, malformed } from "../link/messages.js";

// The display trusts its programs, so one from the network is held to all that drawing relies on.

/** A display is sent up to five at a time. */
const MOST_BYTES = 2 * 1024 * 1024;
/** Times stay where a double still counts fractions of a millisecond. That is over a century. */
const FARTHEST_MS = 2 ** 42;

const timeMs = z.number().min(-FARTHEST_MS).max(FARTHEST_MS);
const lengthMs = z.union([z.number().min(1).max(FARTHEST_MS), z.literal(Infinity)]);
const absent = z.undefined().optional();
const words = z.string().max(1000);

const clipRef = z.object({
  hash: z.string().regex(/^[\da-f]{32}$/),
  validFromEpochMs: z.number(),
  validUntilEpochMs: z.number(),
  alternates: absent,
});

const placements = z.array(z.object({ clip: clipRef.optional(), phaseMs: timeMs })).max(1024);

const slot = z.object({
  durationMs: lengthMs,
  placements,
  pan: z
    .object({
      fromX: z.number().min(-1e9).max(1e9),
      pixelsPerSecond: z.number().min(1).max(1000),
      maxFramesPerSecond: z.number().min(1).max(250),
    })
    .optional(),
  transition: z
    .object({ effect: z.enum(Effect), durationMs: timeMs.min(1), elapsedMs: timeMs.min(0), leaving: placements })
    .optional(),
  turn: z.object({
    source: z.enum(Source).exclude(["FOLLOWER"]),
    mode: words,
    reason: words,
    elapsedMs: timeMs,
    durationMs: z.union([timeMs, z.literal(Infinity)]),
  }),
});

const program = z.object({
  startSteadyMs: timeMs,
  slots: z.array(slot).max(10_000),
  reels: z.record(words, z.object({ clips: z.array(clipRef) })).refine((reels) => Object.keys(reels).length <= 20_000),
  lighting: z.array(z.object({ fromEpochMs: z.number(), brightness: z.number().max(100) })).max(1000),
  timezone: words.refine(isTimeZone),
  epochOffsetMs: timeMs,
  earlier: absent,
  feed: absent,
});

export function readProgram(bytes: Uint8Array, size: Size): Result<Program, Status> {
  if (bytes.length > MOST_BYTES) return err(malformed(`its program is over the limit of ${MOST_BYTES / 2 ** 20} MB`));
  return decode(Program, bytes).andThen((read) => {
    const flaw = flawIn(read, size);
    return flaw === undefined ? ok(read) : err(malformed(`its program ${flaw}`));
  });
}

function flawIn(read: Program, size: Size): string | undefined {
  const [issue] = program.safeParse(read).error?.issues ?? [];
  if (issue) return `has a wrong value at ${issue.path.join(".").slice(0, 100)}`;
  const { width, height, slots, loopFrom, reels } = read;
  if (width !== size.width || height !== size.height) return `is for a sign of ${width}x${height}`;
  if (loopFrom >= slots.length) return "has no slots to loop over";
  const named = slots.flatMap((each) => [...each.placements, ...(each.transition?.leaving ?? [])]);
  // A name such as "constructor" would find something in any object.
  const isKnown = named.every(({ reel }) => reel === undefined || Object.hasOwn(reels, reel));
  return isKnown ? undefined : "names a reel that it does not have";
}
