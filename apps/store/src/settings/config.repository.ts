import { lstat, realpath, stat } from "node:fs/promises";
import { Injectable, type OnApplicationShutdown } from "@nestjs/common";
import { decodeText, writeAtomically } from "@glowsign/files";
import { Clock, Log } from "@glowsign/service";
import { err, ok, type Result, ResultAsync, type Status, status } from "@glowsign/status";
import { DataFolder, PRIVATE_FILE } from "../disk/data-folder.js";
import { DeferredWrite } from "../disk/deferred-write.js";
import { MEGABYTE, readBounded } from "../disk/read-bounded.js";
import type { Secrets } from "./secrets/secret.vault.js";
import { readSettingsBytes, type SettingsFile } from "./settings-file.js";

export const MAX_CONFIG_BYTES = MEGABYTE;

/** config.json, and a copy of the last one that was good. */
@Injectable()
export class ConfigRepository implements OnApplicationShutdown {
  private lastGood: Buffer | undefined;
  private readonly copy: DeferredWrite<Buffer>;

  constructor(
    private readonly folder: DataFolder,
    private readonly log: Log,
    clock: Clock,
  ) {
    this.copy = new DeferredWrite(clock, async (bytes) => {
      const written = await writeAtomically(folder.lastGoodConfig, bytes, PRIVATE_FILE);
      if (written.isErr()) log.error(written.error);
    });
  }

  async read(): Promise<Result<Buffer, Status>> {
    const hint = "Put it back, or restart the sign to have it written again with the settings in force.";
    const missing = (): Status =>
      status("NOT_FOUND", "SETTINGS_MISSING", `${this.folder.config} is missing.`, { hint });
    return (await readBounded(this.folder.config, MAX_CONFIG_BYTES)).andThen((bytes) =>
      bytes ? ok(bytes) : err(missing()),
    );
  }

  /** The owner may keep the file elsewhere behind a link, and may have opened it to a group. */
  async write(bytes: Buffer): Promise<Result<void, Status>> {
    const path = await realpath(this.folder.config).catch(() => this.folder.config);
    const { mode } = await stat(path).catch(async () => ({ mode: await this.folder.configMode() }));
    return writeAtomically(path, bytes, { mode: mode & 0o777 });
  }

  /** A symbolic link counts as a file, even while its target is away. */
  async createIfAbsent(bytes: Buffer): Promise<void> {
    if (await lstat(this.folder.config).catch(() => undefined)) return;
    const written = await this.write(bytes);
    if (written.isErr()) this.log.error(written.error);
    else
      this.log.info(
        `Wrote ${this.folder.config} with ${this.lastGood ? "the last good settings" : "a first rotation"}.`,
      );
  }

  /** An empty file, or one with zero bytes in its text, is the work of a power cut or a failing card, and not a typo. */
  async replaceIfWrecked(lastGood: Buffer): Promise<void> {
    const bytes = (await this.read()).unwrapOr(undefined);
    if (!bytes || (bytes.length > 0 && !decodeText(bytes).includes("\0"))) return;
    const copy = `${this.folder.config}.damaged`;
    const replaced = await writeAtomically(copy, bytes, PRIVATE_FILE).andThen(
      () => new ResultAsync(this.write(lastGood)),
    );
    const message = `${this.folder.config} was damaged, so it was written again with the last good settings.`;
    if (replaced.isErr()) this.log.error(replaced.error);
    else this.log.warn(status("DATA_LOSS", "SETTINGS_MENDED", message, { hint: `What was left of it is in ${copy}.` }));
  }

  async readLastGood(secrets: Secrets): Promise<{ bytes: Buffer; file: SettingsFile } | undefined> {
    const path = this.folder.lastGoodConfig;
    const copy = (await readBounded(path, MAX_CONFIG_BYTES)).andThen((bytes) =>
      bytes ? readSettingsBytes(bytes, secrets).map((file) => ({ bytes, file })) : ok(undefined),
    );
    if (copy.isErr())
      this.log.warn(status("DATA_LOSS", "LAST_GOOD_UNUSABLE", `Could not use ${path}.`, { cause: copy.error }));
    this.lastGood = copy.unwrapOr(undefined)?.bytes;
    return copy.unwrapOr(undefined);
  }

  /** Writes in the background, so that a slow card does not hold up the next edit. */
  keepAsLastGood(bytes: Buffer, withinMs: number): void {
    if (this.lastGood?.equals(bytes)) return;
    this.lastGood = bytes;
    this.copy.set(bytes, withinMs);
  }

  flushLastGood(): Promise<void> {
    return this.copy.flush();
  }

  onApplicationShutdown(): Promise<void> {
    return this.flushLastGood();
  }
}
