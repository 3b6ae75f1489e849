import { isDeepStrictEqual } from "node:util";
import { Injectable, type OnModuleDestroy, type OnModuleInit } from "@nestjs/common";
import type { Upload } from "@glowsign/proto/uploads";
import { Latest } from "@glowsign/rpc";
import { Clock } from "@glowsign/service";
import type { Result, Status } from "@glowsign/status";
import { DataFolder } from "../disk/data-folder.js";
import { Mutex } from "../disk/mutex.js";
import { PathWatch } from "../disk/path-watch.js";
import { PictureFolder } from "./picture-folder.js";

const POLL_MS = 60_000;
/** Lets a copy finish before anyone is told of the file. */
const QUIET_MS = 200;

/** The owner's pictures, whether they were uploaded or copied into the folder. */
@Injectable()
export class UploadsService implements OnModuleInit, OnModuleDestroy {
  readonly listing = new Latest<Upload[]>();
  private readonly pictures: PictureFolder;
  private readonly watch: PathWatch;
  private readonly changing = new Mutex();

  constructor({ uploads }: DataFolder, clock: Clock) {
    this.pictures = new PictureFolder(uploads);
    this.watch = new PathWatch(clock, { path: uploads, pollMs: POLL_MS, quietMs: QUIET_MS, look: () => this.look() });
  }

  onModuleInit(): void {
    void this.watch.start();
  }

  onModuleDestroy(): Promise<void> {
    return this.watch.stop();
  }

  list(): Promise<Upload[]> {
    return this.pictures.list();
  }

  read(name: string): Promise<Result<Buffer, Status>> {
    return this.pictures.read(name);
  }

  put(name: string, content: Buffer): Promise<Result<Upload | undefined, Status>> {
    return this.inTurn(() => this.pictures.write(name, content));
  }

  remove(name: string): Promise<Result<void, Status>> {
    return this.inTurn(() => this.pictures.remove(name));
  }

  private inTurn<T>(change: () => Promise<T>): Promise<T> {
    return this.changing.run(change).finally(() => this.watch.lookNow());
  }

  private async look(): Promise<boolean> {
    const uploads = await this.pictures.list();
    if (isDeepStrictEqual(uploads, this.listing.value)) return false;
    this.listing.set(uploads);
    return true;
  }
}
