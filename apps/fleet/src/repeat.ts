import type { Cancel, Clock } from "@glowsign/service";

/** Runs `work` after each pause, and never twice at once. */
export function repeat(
  clock: Clock,
  pauseMs: number,
  work: () => void | Promise<void>,
  firstPauseMs = pauseMs,
): Cancel {
  let isStopped = false;
  const run = async (): Promise<void> => {
    await work();
    if (!isStopped) cancel = clock.after(pauseMs, () => void run());
  };
  let cancel = clock.after(firstPauseMs, () => void run());
  return () => {
    isStopped = true;
    cancel();
  };
}
