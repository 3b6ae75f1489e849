import { err, ok, type Result, type Status, status } from "@glowsign/status";
import type { Memory } from "./memory.js";

// Leases for pushed frames, as changes to a memory. One is always first among the on-demand requests.

/** What the status calls them. No mode can have this name. */
const TARGET = "pushed frames";
const TERM_MS = 4000;

export function takeLease(memory: Memory, lease: string, requester: string): Memory {
  const request = { lease, requester, target: TARGET, durationMs: TERM_MS };
  const fresh = { elapsedMs: 0, carousel: {}, isWaiting: false, waitedMs: 0 };
  return { ...memory, onDemand: [{ ...request, ...fresh }, ...memory.onDemand.filter((other) => !other.lease)] };
}

export function renewLease(memory: Memory, lease: string): Result<Memory, Status> {
  const [request] = memory.onDemand;
  if (request?.lease !== lease) {
    const message = "The pushed frames were cleared, or a later request has taken the sign.";
    return err(status("ABORTED", "FRAMES_ENDED", message, { hint: "Push again to take it back." }));
  }
  return ok({ ...memory, onDemand: memory.onDemand.with(0, { ...request, durationMs: request.elapsedMs + TERM_MS }) });
}

export function releaseLease(memory: Memory, lease: string): Memory {
  return { ...memory, onDemand: memory.onDemand.filter((request) => request.lease !== lease) };
}
