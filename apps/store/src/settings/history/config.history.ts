import { Injectable, type OnApplicationShutdown } from "@nestjs/common";
import { Clock, Log } from "@glowsign/service";
import { formatPath } from "@glowsign/settings";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import { DataFolder } from "../../disk/data-folder.js";
import { DeferredWrite } from "../../disk/deferred-write.js";
import { Mutex } from "../../disk/mutex.js";
import { MEGABYTE } from "../../disk/read-bounded.js";
import { differences, type JsonEdit } from "../json/json-values.js";
import { settingsIn } from "../secrets/mask-text.js";
import { revisionOf, type SettingsFile } from "../settings-file.js";
import { MOST_VERSIONS, type StoredVersion, VersionShelf } from "./version.shelf.js";

/** Turns of one dial that are no further apart than this make one version. */
const RUN_GAP_MS = 5 * 60_000;
const WRITE_RUNS_WITHIN_MS = 30_000;
const MOST_CHANGES_NAMED = 10;
const MOST_RECENT_CHARACTERS = MEGABYTE / 4;

/** Every config.json that came into force. */
@Injectable()
export class ConfigHistory implements OnApplicationShutdown {
  private readonly shelf: VersionShelf;
  private readonly mutex = new Mutex();
  private readonly writes: DeferredWrite<StoredVersion>;
  private newest: StoredVersion | undefined;
  /** The dial that the newest version turned, if that is all that it did. */
  private run: { readonly dial: string; readonly steadyMs: number } | undefined;
  /** Texts by revision, oldest first. It also has those from the middle of a run, which a page may have read. */
  private readonly recent = new Map<string, string>();

  constructor(
    private readonly clock: Clock,
    folder: DataFolder,
    log: Log,
  ) {
    this.shelf = new VersionShelf(folder.history);
    this.writes = new DeferredWrite(clock, async (version) => {
      const written = await this.shelf.put(version);
      if (written.isErr()) log.warn(written.error);
    });
  }

  /** Writes in the background. A hand edit has no author. */
  record({ text, revision, written }: SettingsFile, author: string | undefined): void {
    this.remember(revision, text);
    const [savedEpochMs, steadyMs] = [this.clock.epochMs(), this.clock.steadyMs()];
    void this.mutex.run(async () => {
      const [lastId = 0] = this.newest ? [this.newest.id] : await this.shelf.ids();
      const last = (this.newest ??= await this.shelf.read(lastId));
      if (last?.text === text) return;

      const changes = last ? differences(settingsIn(last.text), written) : [];
      const dial = dialOf(changes);
      const { run } = this;
      const isSameRun =
        run && run.dial === dial && steadyMs - run.steadyMs <= RUN_GAP_MS && last?.author === (author ?? null);
      if (!isSameRun) await this.writes.flush();
      this.run = dial === undefined ? undefined : { dial, steadyMs };
      this.newest = {
        id: isSameRun ? lastId : lastId + 1,
        saved_epoch_ms: savedEpochMs,
        author: author ?? null,
        changed: changes.slice(0, MOST_CHANGES_NAMED).map(({ path }) => formatPath(path)),
        text,
      };
      this.writes.set(this.newest, isSameRun ? WRITE_RUNS_WITHIN_MS : 0);
    });
  }

  /** Newest first. */
  list(): Promise<StoredVersion[]> {
    return this.mutex.run(async () => {
      const ids = new Set([...(this.newest ? [this.newest.id] : []), ...(await this.shelf.ids())]);
      const versions = await Promise.all([...ids].slice(0, MOST_VERSIONS).map((id) => this.read(id)));
      return versions.filter((version) => version !== undefined);
    });
  }

  async find(id: string): Promise<Result<StoredVersion, Status>> {
    const version = /^\d{1,15}$/.test(id) ? await this.mutex.run(() => this.read(Number(id))) : undefined;
    const hint = `The newest ${MOST_VERSIONS} are kept at most.`;
    return version
      ? ok(version)
      : err(status("NOT_FOUND", "UNKNOWN_VERSION", "The history has no such version.", { hint }));
  }

  async textOf(revision: string): Promise<string | undefined> {
    return this.recent.get(revision) ?? (await this.list()).find(({ text }) => revisionOf(text) === revision)?.text;
  }

  onApplicationShutdown(): Promise<void> {
    return this.mutex.run(() => this.writes.flush());
  }

  private read(id: number): Promise<StoredVersion | undefined> {
    return id === this.newest?.id ? Promise.resolve(this.newest) : this.shelf.read(id);
  }

  private remember(revision: string, text: string): void {
    this.recent.delete(revision);
    this.recent.set(revision, text);
    let characters = [...this.recent.values()].reduce((sum, { length }) => sum + length, 0);
    for (const [oldest, { length }] of this.recent) {
      if (characters <= MOST_RECENT_CHARACTERS) return;
      this.recent.delete(oldest);
      characters -= length;
    }
  }
}

/** A dial is what a slider or an automation sets again and again: a number, or the power. */
function dialOf([change, ...others]: readonly JsonEdit[]): string | undefined {
  if (!change || others.length > 0) return undefined;
  const name = formatPath(change.path);
  return typeof change.value === "number" || name === "display.power" ? name : undefined;
}
