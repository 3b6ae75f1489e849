const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 20_000;

/** A stream that has lasted this long starts the count of failures again. */
export const STEADY_STREAM_MS = 60_000;
/** Either side ends a stream on which it has heard nothing for this many heartbeats. */
export const MISSED_HEARTBEATS = 3;

/** How long a sign waits after this many failures in a row, from 1. The jitter keeps a fleet from calling in step. */
export function retryDelayMs(failures: number, retryAfterMs: number, random = Math.random()): number {
  const delayMs = Math.min(FIRST_RETRY_MS * 2 ** (failures - 1), LONGEST_RETRY_MS);
  return retryAfterMs + (delayMs * (1 + random)) / 2;
}
