import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import type { FakeClock } from "./fake-clock.js";

const STEP_MS = 25;
/** Enough for a message to cross loopback and be answered. */
const TURNS_A_STEP = 4;
const PATIENCE_MS = 60_000;

/** Moves fake clocks on together, with real sockets in between, until a condition holds. Gives the time that took. */
export async function runClocksUntil(clocks: readonly FakeClock[], holds: () => unknown): Promise<number> {
  const deadlineMs = performance.now() + PATIENCE_MS;
  let passedMs = 0;
  while (!(await holds())) {
    if (performance.now() > deadlineMs) throw new Error(`This never held: ${String(holds)}`);
    await runClocksFor(clocks, STEP_MS);
    await sleep(1);
    passedMs += STEP_MS;
  }
  return passedMs;
}

export async function runClocksFor(clocks: readonly FakeClock[], durationMs: number): Promise<void> {
  for (let passedMs = 0; passedMs < durationMs; passedMs += STEP_MS) {
    for (const clock of clocks) clock.advance(STEP_MS);
    for (let turn = 0; turn < TURNS_A_STEP; turn++) await nextTurn();
  }
}
