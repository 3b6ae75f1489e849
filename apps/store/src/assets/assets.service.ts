import { isDeepStrictEqual } from "node:util";
import { Injectable, type OnModuleDestroy, type OnModuleInit } from "@nestjs/common";
import { contentHash } from "@glowsign/files";
import type { Asset } from "@glowsign/proto/store";
import { type Blob, FontClient, Latest } from "@glowsign/rpc";
import { Clock, Log } from "@glowsign/service";
import { err, ok, type Result, ResultAsync, type Status, status } from "@glowsign/status";
import { DataFolder } from "../disk/data-folder.js";
import { Mutex } from "../disk/mutex.js";
import { PathWatch } from "../disk/path-watch.js";
import { readBounded } from "../disk/read-bounded.js";
import { StandingProblems } from "../disk/standing-problems.js";
import { describeUpload, FontFolder, type Listing, MAX_ASSET_BYTES } from "./font-folder.js";

const POLL_MS = 10_000;
/** Lets a copy finish before the file is read. */
const QUIET_MS = 200;
const VET_DEADLINE_MS = 40_000;

/** The owner's files, by their content. */
@Injectable()
export class AssetsService implements OnModuleInit, OnModuleDestroy {
  readonly listing = new Latest<Listing>();
  private readonly fonts: FontFolder;
  private readonly watch: PathWatch;
  private readonly warnings: StandingProblems;
  private readonly changing = new Mutex();

  constructor(
    private readonly runner: FontClient,
    folder: DataFolder,
    clock: Clock,
    log: Log,
  ) {
    this.fonts = new FontFolder(folder.fonts);
    this.watch = new PathWatch(clock, {
      path: folder.fonts,
      pollMs: POLL_MS,
      quietMs: QUIET_MS,
      look: () => this.look(),
    });
    this.warnings = new StandingProblems(log, "warn");
  }

  /** Large fonts take a while to hash, and the settings must not wait for that. */
  onModuleInit(): void {
    void this.watch.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.watch.stop();
  }

  async read(hash: string, signal: AbortSignal): Promise<Result<Blob, Status>> {
    const { value: listing } = await this.listing.watch(signal).next();
    for (const { path } of listing?.files.filter(({ asset }) => asset.hash === hash) ?? []) {
      const bytes = (await readBounded(path, MAX_ASSET_BYTES)).unwrapOr(undefined);
      if (bytes && contentHash(bytes) === hash) return ok({ hash, bytes });
      this.watch.lookNow();
    }
    return err(status("NOT_FOUND", "UNKNOWN_ASSET", "The file has been changed or removed since it was listed."));
  }

  putFont(fileName: string, content: Buffer): ResultAsync<Asset, Status> {
    return describeUpload(fileName, content)
      .asyncAndThrough(({ pixelSize }) =>
        this.runner.vetFont({ content, pixelSize }, { deadlineMs: VET_DEADLINE_MS, failFast: true }),
      )
      .andThrough(() => this.change(() => this.fonts.write(fileName, content)));
  }

  deleteFont(name: string): ResultAsync<void, Status> {
    return this.change(() => this.fonts.remove(name));
  }

  private change(work: () => Promise<Result<void, Status>>): ResultAsync<void, Status> {
    return new ResultAsync(this.changing.run(work).finally(() => this.watch.lookNow()));
  }

  private async look(): Promise<boolean> {
    const listing = await this.fonts.list();
    if (isDeepStrictEqual(listing, this.listing.value)) return false;
    this.listing.set(listing);
    this.warnings.update(listing.warnings);
    return true;
  }
}
