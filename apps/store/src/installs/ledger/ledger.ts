import { join } from "node:path";
import { Injectable, type OnModuleInit } from "@nestjs/common";
import * as z from "zod";
import { Latest } from "@glowsign/rpc";
import { Log } from "@glowsign/service";
import { didYouMean, err, ok, type Result, type ResultAsync, type Status, status } from "@glowsign/status";
import { DataFolder } from "../../disk/data-folder.js";
import { StateFile } from "../../disk/state-file.js";
import { sourceSchema } from "../sources/source.js";

const OPERATIONS_REMEMBERED = 20;

const releaseSchema = z.object({
  /** The manifest's. */
  version: z.string(),
  /** What its source calls it. A repository of several plugins may tag them all with a version of its own. */
  sourceVersion: z.string(),
  source: sourceSchema,
  commit: z.string().optional(),
  /** Of the files as they were published. */
  contentHash: z.string(),
  /** Of the files with their npm dependencies. */
  packageHash: z.string(),
  permissions: z.array(z.string()),
  requires: z.record(z.string(), z.string()),
});

export const installSchema = z.object({
  id: z.string(),
  current: releaseSchema,
  previous: releaseSchema.optional(),
  /** The commit, or else the content hash, of each of the last versions to be installed from its source. */
  seen: z.record(z.string(), z.string()),
  /** A version that was rolled back, and is not installed automatically again. */
  shunned: z.string().optional(),
  /** After an automatic update: the instances that worked before it. */
  probation: z.object({ instances: z.array(z.string()), untilEpochMs: z.number() }).optional(),
});

const ledgerSchema = z.object({
  revision: z.int().default(0),
  plugins: z.array(installSchema).default([]),
  /** The latest operations that made their switch, so that one cut off just after it is not made again. */
  switchedBy: z.array(z.string()).default([]),
});

export type Release = z.output<typeof releaseSchema>;
export type Installed = z.output<typeof installSchema>;
export type LedgerState = z.output<typeof ledgerSchema>;

/** What is installed. The rename that replaces its file is the switch from one version to another. */
@Injectable()
export class Ledger implements OnModuleInit {
  readonly state = new Latest<LedgerState>();
  private readonly file: StateFile<LedgerState>;

  constructor(
    folder: DataFolder,
    private readonly log: Log,
  ) {
    this.file = new StateFile(join(folder.installs, "installed.json"), ledgerSchema);
  }

  get plugins(): readonly Installed[] {
    return this.file.value.plugins;
  }

  get revision(): number {
    return this.file.value.revision;
  }

  get damage(): Status | undefined {
    return this.file.damage;
  }

  /** Those that are installed, and those that are kept for a rollback. */
  get releases(): Release[] {
    return this.plugins.flatMap(({ current, previous }) => (previous ? [current, previous] : [current]));
  }

  async onModuleInit(): Promise<void> {
    await this.file.load();
    if (this.damage) this.log.error(this.damage);
    this.state.set(this.file.value);
  }

  get(id: string): Installed | undefined {
    return this.plugins.find((each) => each.id === id);
  }

  find(id: string): Result<Installed, Status> {
    const found = this.get(id);
    if (found) return ok(found);
    const ids = this.plugins.map((each) => each.id);
    const hint = didYouMean(id, ids) ?? "Bundled plugins change with Glowsign, and those in a plugin path by hand.";
    return err(status("NOT_FOUND", "NOT_INSTALLED", `"${id}" was not installed through the plugin store.`, { hint }));
  }

  hasSwitched(operationId: string): boolean {
    return this.file.value.switchedBy.includes(operationId);
  }

  /** Installs, replaces or with no `next` removes a plugin. `operationId` is given with an operation's last switch. */
  switch(id: string, next: Installed | undefined, operationId?: string): ResultAsync<void, Status> {
    return this.file
      .change(({ revision, plugins, switchedBy }) => ({
        revision: revision + 1,
        plugins: [...plugins.filter((each) => each.id !== id), ...(next ? [next] : [])],
        switchedBy: [...switchedBy, ...(operationId ? [operationId] : [])].slice(-OPERATIONS_REMEMBERED),
      }))
      .map(() => this.state.set(this.file.value));
  }
}
