// What the commands that make a revision have in common.
import type { Command } from "commander";
import type { RestoreRevisionRequest, RevisionSavedReply, RolloutReply, StagesRequest } from "@glowsign/api";
import { ok, okAsync, ResultAsync, safeTry, type Status } from "@glowsign/status";
import { describeChanges, describeProblem, describeRollout } from "../../hub/describe.js";
import { followRollout, hasGoneWell } from "../../hub/follow-rollout.js";
import { idOfSign, pathOfTarget, type TargetOptions } from "../../hub/targets.js";
import type { SignClient } from "../../sign/sign.client.js";
import { remark } from "../../terminal/remark.js";
import { number } from "../value-parsers.js";
import { addScopeOptions, askHub, type HubCommandOptions } from "./hub-parts.js";

export interface SaveOptions extends HubCommandOptions, TargetOptions {
  readonly note?: string;
  readonly dryRun?: boolean;
  readonly baseRevision?: number;
  readonly wait?: boolean;
  readonly staged?: boolean;
  readonly first?: number;
  readonly firstSign?: readonly string[];
  readonly wavePercent?: number;
  readonly soak?: number;
  readonly timeout?: number;
  readonly maxFailurePercent?: number;
}

/** `path` is the group's or the sign's. */
type Send = (hub: SignClient, path: string, manner: RestoreRevisionRequest) => ResultAsync<RevisionSavedReply, Status>;
type Saved = RevisionSavedReply & { readonly rollout?: RolloutReply };

export function addSaveOptions(command: Command): Command {
  const addTo = (name: string, earlier: readonly string[] = []): string[] => [...earlier, name];
  return addScopeOptions(command)
    .option("--note <text>", "why, for the history")
    .option("--dry-run", "check it and show the difference, but save nothing")
    .option("--base-revision <number>", "refuse if another revision is in force by now", number)
    .option("--wait", "wait for a group's rollout, and exit with 1 unless it goes well")
    .option("--staged", "roll it out in waves. Each of the following implies this")
    .option("--first <number>", "how many signs go first (default: 3)", number)
    .option("--first-sign <sign>", "a sign that goes first, instead; may be repeated", addTo)
    .option("--wave-percent <percent>", "the share of the group in each later wave (default: 25)", number)
    .option("--soak <seconds>", "for how long a wave has to run well (default: 60)", number)
    .option("--timeout <seconds>", "after which a sign counts as silent (default: 300)", number)
    .option("--max-failure-percent <percent>", "the share that may fail or be silent (default: 10)", number);
}

export function saveRevision(options: SaveOptions, send: Send): Promise<void> {
  const { note, dryRun, baseRevision, wait } = options;
  const save = (hub: SignClient): ResultAsync<Saved, Status> =>
    safeTry(async function* () {
      const manner = { note, dry_run: dryRun, base_revision: baseRevision, stages: yield* stagesOf(hub, options) };
      const saved = yield* send(hub, yield* pathOfTarget(hub, options), manner);
      for (const warning of saved.warnings) remark(`warning: ${describeProblem(warning)}`);
      if (!wait || saved.rollout_id === null) return ok(saved);
      remark(`Saved revision ${saved.revision}. Its rollout is ${saved.rollout_id}.`);
      return ok({ ...saved, rollout: yield* followRollout(hub, saved.rollout_id) });
    });
  return askHub(
    options,
    save,
    (saved) => `${describeChanges(saved.changes)}\n${endingOf(saved, options)}`,
    ({ rollout }) => !rollout || hasGoneWell(rollout),
  );
}

function stagesOf(hub: SignClient, options: SaveOptions): ResultAsync<StagesRequest | undefined, Status> {
  const { staged, first, firstSign, wavePercent, soak, timeout, maxFailurePercent } = options;
  if ((staged ?? first ?? firstSign ?? wavePercent ?? soak ?? timeout ?? maxFailurePercent) === undefined)
    return okAsync(undefined);
  return ResultAsync.combine(firstSign?.map((name) => idOfSign(hub, name)) ?? []).map((ids) => ({
    first,
    first_signs: firstSign && ids,
    wave_percent: wavePercent,
    soak,
    timeout,
    max_failure_percent: maxFailurePercent,
  }));
}

function endingOf({ revision, changes, rollout_id, rollout }: Saved, { dryRun }: SaveOptions): string {
  if (rollout) return describeRollout(rollout);
  if (dryRun || changes.length === 0) return `Nothing was saved. Revision ${revision} is in force.`;
  if (rollout_id === null) return `Saved revision ${revision}.`;
  return `Saved revision ${revision}. To follow it: glowsign fleet rollout wait ${rollout_id}`;
}
