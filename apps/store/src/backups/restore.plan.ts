import * as z from "zod";
import type { Log } from "@glowsign/service";
import { ok, type Result, type ResultAsync, type Status } from "@glowsign/status";
import type { DataFolder } from "../disk/data-folder.js";
import { StateFile } from "../disk/state-file.js";
import { Stage } from "./stage.js";

const pendingSchema = z.object({
  id: z.string(),
  author: z.string(),
  paths: z.array(z.string()),
  secrets: z.boolean(),
});
const doneSchema = z.object({ id: z.string(), missingSecrets: z.array(z.string()) });
const planSchema = z.object({
  pending: pendingSchema.optional(),
  done: doneSchema.default({ id: "", missingSecrets: [] }),
});

export type PendingRestore = z.output<typeof pendingSchema>;
export type DoneRestore = z.output<typeof doneSchema>;

/**
 * The one write that records a restore as pending is the switch from the old state to the new. From then on, each start
 * of the store carries it forward before anything is served, until it is recorded as done.
 */
export class RestorePlan {
  /** What came of moving the pending restore's files into place. */
  placed: Result<void, Status> = ok();
  private readonly file: StateFile<z.output<typeof planSchema>>;

  private constructor(folder: DataFolder) {
    this.file = new StateFile(folder.restorePlan, planSchema);
  }

  /** Has to finish before any other part of the store reads its files. */
  static async open(folder: DataFolder, log: Log): Promise<RestorePlan> {
    const plan = new RestorePlan(folder);
    await plan.file.load();
    const { pending } = plan;
    if (!plan.file.damage) await Stage.sweep(folder, pending?.id);
    if (!pending) return plan;
    plan.placed = await new Stage(folder, pending.id).place(pending.paths, pending.secrets);
    // The spares are still those of the files that were replaced.
    await folder.mend(log);
    return plan;
  }

  get pending(): PendingRestore | undefined {
    return this.file.value.pending;
  }

  get done(): DoneRestore {
    return this.file.value.done;
  }

  commit(pending: PendingRestore): ResultAsync<void, Status> {
    return this.file.change(({ done }) => ({ pending, done }));
  }

  finish(done: DoneRestore): ResultAsync<void, Status> {
    return this.file.change(() => ({ done }));
  }
}
