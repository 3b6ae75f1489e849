import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { Injectable } from "@nestjs/common";
import { writeAtomically } from "@glowsign/files";
import { Clock } from "@glowsign/service";
import { err, ok, type Result, ResultAsync, type Status, status } from "@glowsign/status";
import { PRIVATE_FILE } from "../../disk/data-folder.js";
import { Mutex } from "../../disk/mutex.js";
import { UPLOAD_FILE } from "../changes/stager.js";
import { Ledger } from "../ledger/ledger.js";
import { PackageShelf } from "../ledger/package.shelf.js";
import { JobQueue } from "../queue/job.queue.js";
import { Credentials } from "../sources/credentials.js";
import { isSameSource } from "../sources/source.js";
import { OperationDispatcher } from "./operation.dispatcher.js";
import { isOpen, type Operation, type OperationRequest, waitsForConsent } from "./operation.js";
import { OperationLog } from "./operation.log.js";
import type { Order } from "./read-order.js";

const MOST_OPEN = 50;

/** Takes requests for operations, and the owner's word on those under way. */
@Injectable()
export class OperationDesk {
  private readonly mutex = new Mutex();

  constructor(
    private readonly operations: OperationLog,
    private readonly dispatcher: OperationDispatcher,
    private readonly queue: JobQueue,
    private readonly ledger: Ledger,
    private readonly shelf: PackageShelf,
    private readonly credentials: Credentials,
    private readonly clock: Clock,
  ) {}

  /** Gives the operation's id once it is on disk. With no Redis to be had, it is refused. */
  begin(order: Order): ResultAsync<string, Status> {
    return this.checkSubject(order.request)
      .asyncAndThen(() => new ResultAsync(this.queue.checkAvailable({ mayFetch: !order.automatic })))
      .andThen(() => new ResultAsync(this.mutex.run(() => this.enter(order))));
  }

  /** One that has made its switch completes all the same. */
  async cancel(id: string): Promise<Result<Operation, Status>> {
    const found = this.operations.find(id);
    if (found.isErr()) return found;
    if (!isOpen(found.value)) return err(tooLate(found.value, "has already ended"));
    await this.dispatcher.cancel(id);
    return this.operations.find(id);
  }

  consent(id: string): ResultAsync<Operation, Status> {
    const waiting = (): Result<Operation, Status> =>
      this.operations
        .find(id)
        .andThrough((found) => (waitsForConsent(found) ? ok() : err(tooLate(found, "does not wait for consent"))));
    return waiting()
      .asyncAndThen(() => new ResultAsync(this.queue.checkAvailable({ mayFetch: true })))
      .andThen(waiting)
      .andThen(({ granted, asks }) => {
        this.operations.note(id, { step: "queued", granted: [...granted, ...asks], asks: [] });
        this.dispatcher.dispatch();
        return this.operations.save();
      })
      .andThen(() => this.operations.find(id));
  }

  private checkSubject(request: OperationRequest): Result<unknown, Status> {
    if (this.ledger.damage) return err(this.ledger.damage);
    if (request.kind === "install") return ok();
    const isComing = this.operations.open.some((each) => (each.pluginId ?? each.subject) === request.pluginId);
    return isComing ? ok() : this.ledger.find(request.pluginId);
  }

  private async enter({
    request,
    access,
    upload,
    automatic = false,
    isForHub,
  }: Order): Promise<Result<string, Status>> {
    const { open } = this.operations;
    const subject = this.subjectOf(request);
    // Only the last of its subject can be joined: an install after an uninstall is not the install before it.
    const last = open.findLast((each) => each.subject === subject || each.pluginId === subject);
    if (last && last.isForHub === isForHub && JSON.stringify(last.request) === JSON.stringify(request))
      return this.credentials.keep(last.id, access).map(() => last.id);
    if (open.length >= MOST_OPEN)
      return err(
        status("RESOURCE_EXHAUSTED", "TOO_MANY_OPERATIONS", `The limit is ${MOST_OPEN} operations under way.`),
      );

    const id = randomUUID();
    const operation: Operation = {
      ...{ id, request, subject, pluginId: request.pluginId, automatic, isForHub, state: "pending", step: "queued" },
      ...{ runs: 0, retries: 0, interruptions: 0, asks: [], granted: [], begunEpochMs: this.clock.epochMs() },
    };
    return this.dispatcher.admit(id, () =>
      this.credentials
        .keep(id, access)
        .andThen(() =>
          upload ? writeAtomically(join(this.shelf.stagingOf(id), UPLOAD_FILE), upload, PRIVATE_FILE) : ok(),
        )
        .andThen(() => this.operations.add(operation))
        .map(() => id),
    );
  }

  private subjectOf(request: OperationRequest): string {
    if (request.kind !== "install") return request.pluginId;
    const { pluginId, source, upload } = request;
    if (!source || pluginId !== undefined || upload !== undefined) return pluginId ?? `upload:${upload ?? ""}`;
    const installed = this.ledger.plugins.find(({ current }) => isSameSource(current.source, source));
    return installed?.id ?? `${source.url}#${source.path}`;
  }
}

function tooLate({ id, state }: Operation, problem: string): Status {
  return status("FAILED_PRECONDITION", "WRONG_OPERATION_STATE", `Operation ${id} ${problem}: it is ${state}.`);
}
