import type { OnModuleDestroy } from "@nestjs/common";
import {
  BackupServiceService,
  type BeginImportResponse,
  type EndImportRequest,
  type EndImportResponse,
  type ExportBackupRequest,
  type ExportBackupResponse,
  type FeedImportRequest,
  type FeedImportResponse,
  type WatchRestoresResponse,
} from "@glowsign/proto/backups";
import { type Call, type Reply, RpcController, type Stream, toFailure } from "@glowsign/rpc";
import { Clock, Lifecycle } from "@glowsign/service";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import { OperationLog } from "../installs/operations/operation.log.js";
import { BackupsService } from "./backups.service.js";
import { calledOff, IncomingBackup } from "./incoming-backup.js";

@RpcController(BackupServiceService)
export class BackupsController implements OnModuleDestroy {
  private incoming: IncomingBackup | undefined;
  private isRestoring = false;

  constructor(
    private readonly backups: BackupsService,
    private readonly operations: OperationLog,
    private readonly lifecycle: Lifecycle,
    private readonly clock: Clock,
  ) {}

  async onModuleDestroy(): Promise<void> {
    await this.incoming?.callOff();
  }

  async *exportBackup({ secrets }: ExportBackupRequest): Stream<ExportBackupResponse> {
    for await (const piece of this.backups.export(secrets)) yield piece.map((data) => ({ data }));
  }

  beginImport(): Reply<BeginImportResponse> {
    void this.incoming?.callOff();
    this.incoming = new IncomingBackup(this.backups, this.clock);
    return ok({ id: this.incoming.id });
  }

  async feedImport({ id, data }: FeedImportRequest): Promise<Result<FeedImportResponse, Status>> {
    return this.incoming?.id === id ? (await this.incoming.feed(data)).map(() => ({})) : err(calledOff());
  }

  async endImport({ id, restore, author }: EndImportRequest): Promise<Result<EndImportResponse, Status>> {
    const { incoming } = this;
    if (incoming?.id !== id) return err(calledOff());
    this.incoming = undefined;
    const staged = await incoming.end();
    if (staged.isErr()) return err(staged.error);
    const { stage, summary } = staged.value;
    const obstacle = restore ? this.obstacle() : undefined;
    if (!restore || obstacle) {
      await stage.discard();
      return obstacle ? err(obstacle) : ok({ summary });
    }
    this.isRestoring = true;
    const committed = await this.backups.commit(staged.value, author);
    this.isRestoring = committed.isOk();
    return committed.andTee(() => this.lifecycle.restart()).map(() => ({ summary }));
  }

  watchRestores(_request: unknown, { signal }: Call): Stream<WatchRestoresResponse> {
    return this.backups.lastRestore.stream(signal, ({ error, ...last }) => ({
      ...last,
      error: error && toFailure(error),
    }));
  }

  private obstacle(): Status | undefined {
    if (this.isRestoring) return calledOff();
    const [operation] = this.operations.open;
    if (!operation) return undefined;
    return status("FAILED_PRECONDITION", "OPERATION_UNDER_WAY", "A plugin is being installed, updated or removed.", {
      hint: `Wait for that, or run \`glowsign plugin cancel ${operation.id}\`.`,
    });
  }
}
