// Every rule of a rollout, as a pure function.
import type { FleetSign } from "../signs/fleet.js";
import type { Rollout, Stages, Tally } from "./rollout.js";
import { type Reached, tallyOf } from "./tally.js";

/** Of a longer gap between two looks, only this much counts. The hub was down then, and no sign could have answered. */
export const LONGEST_STEP_MS = 5000;
/** For a rollout to the whole group. A sign that is later than this still gets the revision. */
const PATIENCE_MS = 300_000;

export type Decision =
  | { readonly kind: "wait"; readonly waitedMs: number; readonly soakedMs: number }
  | { readonly kind: "widen"; readonly signs: readonly FleetSign[] }
  | {
      readonly kind: "end";
      readonly state: "completed" | "rolled-back";
      readonly outcome: string;
      readonly tally: Tally;
    };

export function decide(rollout: Rollout, signs: readonly FleetSign[], reached: Reached, nowEpochMs: number): Decision {
  const { stages } = rollout;
  const tally = tallyOf(rollout, signs, reached);
  const { applied, failed, awaited } = tally;
  const stepMs = Math.min(Math.max(nowEpochMs - rollout.checkedEpochMs, 0), LONGEST_STEP_MS);
  const waiting = { kind: "wait", waitedMs: rollout.waitedMs + stepMs, soakedMs: 0 } as const;
  if (!stages) return awaited === 0 || waiting.waitedMs >= PATIENCE_MS ? completed(tally) : waiting;

  const untouched = signs.filter(({ sign }) => !reached.has(sign.id));
  const count = applied + failed + awaited;
  if (count === 0) {
    const first = firstWave(stages, untouched);
    return first.length > 0 ? { kind: "widen", signs: first } : { kind: "wait", waitedMs: 0, soakedMs: 0 };
  }

  const tolerated = Math.floor((count * stages.maxFailurePercent) / 100);
  const rollBack = (outcome: string): Decision => ({ kind: "end", state: "rolled-back", outcome, tally });
  const [example] = tally.failures;
  if (example && failed > tolerated)
    return rollBack(`${failed} of ${count} failed in wave ${rollout.wave}. ${example.name}: ${example.message}`);
  if (failed + awaited > tolerated) {
    if (waiting.waitedMs < stages.timeoutMs) return waiting;
    return rollBack(`${awaited} of ${count} went silent in wave ${rollout.wave}.`);
  }

  const soakedMs = rollout.soakedMs + stepMs;
  if (soakedMs < stages.soakMs) return { kind: "wait", waitedMs: rollout.waitedMs, soakedMs };
  const next = onlineAmong(untouched).slice(0, Math.ceil((signs.length * stages.wavePercent) / 100));
  return next.length > 0 ? { kind: "widen", signs: next } : completed(tally);
}

/** Those that were asked for go first even if they are offline, so the rollout is never judged by others instead. */
function firstWave({ first, firstSigns = [] }: Stages, signs: readonly FleetSign[]): FleetSign[] {
  const asked = signs.filter(({ sign }) => firstSigns.includes(sign.id));
  return asked.length > 0 ? asked : onlineAmong(signs).slice(0, first);
}

/** Sound ones first, since their failure says most. Ids are random, so a wave is not all of one place. */
function onlineAmong(signs: readonly FleetSign[]): FleetSign[] {
  const isTroubled = ({ health, drift }: FleetSign): number => Number(health !== "ok" || drift !== "none");
  return signs
    .filter(({ isOnline }) => isOnline)
    .sort((a, b) => isTroubled(a) - isTroubled(b) || (a.sign.id < b.sign.id ? -1 : 1));
}

function completed(tally: Tally): Decision {
  const { applied, failed, total } = tally;
  const later = total - applied - failed;
  const parts = [`${applied} applied it`, failed > 0 && `${failed} failed`, later > 0 && `${later} will get it later`];
  return { kind: "end", state: "completed", outcome: `${parts.filter(Boolean).join(", ")}.`, tally };
}
