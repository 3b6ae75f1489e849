import { randomBytes } from "node:crypto";
import { join } from "node:path";
import { Injectable, type OnModuleInit } from "@nestjs/common";
import * as z from "zod";
import { Latest } from "@glowsign/rpc";
import { Meters, queueDepth } from "@glowsign/service";
import { err, ok, type Result, type ResultAsync, type Status, status } from "@glowsign/status";
import { DataFolder } from "../../disk/data-folder.js";
import { StateFile } from "../../disk/state-file.js";
import { isOpen, type Operation, operationSchema } from "./operation.js";

const ENDED_KEPT = 100;

const schema = z.object({
  queueId: z.string().default(() => randomBytes(8).toString("hex")),
  operations: z.array(operationSchema).default([]),
});

/** Every operation, the oldest first. This and not Redis is the record of what has to be done. */
@Injectable()
export class OperationLog implements OnModuleInit {
  /** Ahead of the file by the steps of a run, which are not worth a write, and by what a full disk refused. */
  readonly latest = new Latest<readonly Operation[]>();
  private readonly file: StateFile<z.output<typeof schema>>;

  constructor(folder: DataFolder, meters: Meters) {
    meters.add(() => [queueDepth("operations", this.open.length)]);
    this.file = new StateFile(join(folder.installs, "operations.json"), schema);
  }

  /** This sign's name in a Redis that others may use too. */
  get queueId(): string {
    return this.file.value.queueId;
  }

  get all(): readonly Operation[] {
    return this.latest.value ?? [];
  }

  get open(): Operation[] {
    return this.all.filter(isOpen);
  }

  async onModuleInit(): Promise<void> {
    await this.file.load();
    this.latest.set(this.file.value.operations);
  }

  find(id: string): Result<Operation, Status> {
    const found = this.all.find((each) => each.id === id);
    const hint = `The history has the last ${ENDED_KEPT}.`;
    return found ? ok(found) : err(status("NOT_FOUND", "UNKNOWN_OPERATION", `There is no operation ${id}.`, { hint }));
  }

  /** It is known only once it is on disk. */
  add(operation: Operation): ResultAsync<void, Status> {
    const withIt = (): Operation[] => {
      const dropped = this.all.filter((each) => !isOpen(each)).slice(0, -ENDED_KEPT);
      return [...this.all.filter((each) => !dropped.includes(each)), operation];
    };
    return this.file.change((value) => ({ ...value, operations: withIt() })).map(() => this.latest.set(withIt()));
  }

  /** In memory, until the next `save`. */
  note(id: string, changes: Partial<Operation>): void {
    this.latest.set(this.all.map((each) => (each.id === id ? { ...each, ...changes } : each)));
  }

  save(): ResultAsync<void, Status> {
    return this.file.change((value) => {
      // One that `add` has just written may not be in memory yet.
      const known = new Map(this.all.map((each) => [each.id, each]));
      return { ...value, operations: value.operations.map((each) => known.get(each.id) ?? each) };
    });
  }
}
