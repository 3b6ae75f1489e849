import type { FleetSign } from "../signs/fleet.js";
import { isOfRevision } from "../signs/sign.js";
import type { Rollout, Tally } from "./rollout.js";

const FAILURES_NAMED = 10;

/** The signs that a staged rollout has reached, each with the subjects of the problems that it had before. */
export type Reached = ReadonlyMap<string, readonly string[]>;

/** `signs` are the group's. One that was reached and has left the group does not count. */
export function tallyOf({ to, stages }: Rollout, signs: readonly FleetSign[], reached?: Reached): Tally {
  const failures = [];
  let [applied, awaited] = [0, 0];
  for (const { sign, status, name, isOnline } of signs) {
    const earlierProblems = reached?.get(sign.id);
    if (stages && !earlierProblems) continue;
    const isRunning = isOfRevision(status?.runningId, to);
    const { failure } = isRunning
      ? (status?.problems.find(({ subject }) => earlierProblems?.includes(subject) === false) ?? {})
      : ((isOfRevision(status?.rejection?.wantedId, to) ? status?.rejection : undefined) ?? {});
    if (failure) failures.push({ signId: sign.id, name, message: failure.message });
    // In a staged rollout, a sign that takes the revision and then drops off may have been brought down by it.
    else if (isRunning && (isOnline || !stages)) applied++;
    else if (isOnline || stages) awaited++;
  }
  return {
    applied,
    failed: failures.length,
    awaited,
    total: signs.length,
    failures: failures.slice(0, FAILURES_NAMED),
  };
}
