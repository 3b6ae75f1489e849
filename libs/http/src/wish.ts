import * as z from "zod";
import type { WishReply } from "@glowsign/api";
import type { Wish } from "@glowsign/proto/scheduling";
import { secondsOrNull } from "./wire-values.js";

export const wishSchema = z.object({
  mode: z.string().describe("A mode, or an instance for all its modes."),
  duration: z.number().min(0).nullish().describe("Seconds. Left out, the mode's own; 0 for until it is cleared."),
  pinned: z.boolean().nullish().describe("Stays until it is cleared."),
  queue: z.boolean().nullish().describe("Waits behind the current request instead of replacing it."),
});

export function toWish({ mode, duration, pinned, queue }: z.output<typeof wishSchema>): Wish {
  return { mode, durationMs: pinned || duration === 0 ? Infinity : milliseconds(duration), queue: queue ?? false };
}

export function fromWish({ mode, durationMs }: Wish): WishReply {
  return { mode, duration: secondsOrNull(durationMs ?? Infinity), pinned: durationMs === Infinity };
}

export function milliseconds(seconds: number | null | undefined): number | undefined {
  return typeof seconds === "number" ? Math.round(seconds * 1e6) / 1000 : undefined;
}
