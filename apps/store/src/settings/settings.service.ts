import { isDeepStrictEqual } from "node:util";
import { Injectable, type OnModuleDestroy, type OnModuleInit } from "@nestjs/common";
import { Latest } from "@glowsign/rpc";
import { type Cancel, Clock, Log } from "@glowsign/service";
import { type Config, CONFIG_FILE_NAME } from "@glowsign/settings";
import { err, explain, ok, type Result, type Status, status } from "@glowsign/status";
import { DataFolder } from "../disk/data-folder.js";
import { Mutex } from "../disk/mutex.js";
import { PathWatch } from "../disk/path-watch.js";
import { StandingProblems } from "../disk/standing-problems.js";
import { belongsTo } from "../fleet/membership-rules.js";
import { MembershipFile, type Wanted } from "../fleet/membership.file.js";
import { layOver, type Overlay } from "../fleet/overlay.js";
import { ConfigRepository } from "./config.repository.js";
import { FIRST_ROTATION, ONLY_A_CLOCK } from "./first-rotation.js";
import { ConfigHistory } from "./history/config.history.js";
import { SecretVault } from "./secrets/secret.vault.js";
import { readSettingsBytes, readSettingsText, type SettingsFile } from "./settings-file.js";

const POLL_MS = 2000;
/** An editor that saves leaves the file missing, empty or cut short for a moment. Only what lasts is a fault. */
const SETTLE_MS = 500;
/** Saves come in runs, as from a slider, and one copy will do for a run. */
const COPY_SAVES_WITHIN_MS = 5000;

export interface SettingsState {
  /** The settings in force, which is all that the other services are told of. */
  readonly config: Config;
  /** The last good config.json, which is what the owner reads and edits. */
  readonly file: SettingsFile;
  /** Why that is not the one on disk. */
  readonly error?: Status;
  /** There is no good file at all, so `file` is a stand-in. */
  readonly isMakeshift: boolean;
  /** What a hub has laid over the file. */
  readonly overlay?: Overlay;
  /** Why the hub's settings are not in force: the file has changed so that the two do not go together. */
  readonly setAside?: Status;
}

/** The settings in force around a save. */
export interface Comparison {
  readonly before: Config;
  readonly after: Config;
}

/** Follows config.json. A good file is in force at once; any other leaves the settings as they were. */
@Injectable()
export class SettingsService implements OnModuleInit, OnModuleDestroy {
  readonly state = new Latest<SettingsState>();
  private readonly watch: PathWatch;
  private readonly errors: StandingProblems;
  private readonly warnings: StandingProblems;
  private readonly mutex = new Mutex();
  private lastGood: SettingsFile | undefined;
  /** The file's bytes at the last look, or why it had none. */
  private seen: Buffer | string | undefined;
  private cancelReport: Cancel | undefined;

  constructor(
    private readonly repository: ConfigRepository,
    private readonly vault: SecretVault,
    private readonly membership: MembershipFile,
    private readonly history: ConfigHistory,
    private readonly clock: Clock,
    private readonly log: Log,
    folder: DataFolder,
  ) {
    this.watch = new PathWatch(clock, {
      path: folder.config,
      pollMs: POLL_MS,
      look: () => this.mutex.run(async () => this.take(await repository.read())),
    });
    this.errors = new StandingProblems(log, "error");
    this.warnings = new StandingProblems(log, "warn");
  }

  /** Known once the module has started. */
  get current(): SettingsState {
    if (!this.state.value) throw new TypeError("The settings were asked for before they were read.");
    return this.state.value;
  }

  async onModuleInit(): Promise<void> {
    await Promise.all([this.vault.load(), this.membership.load()]);
    const copy = await this.repository.readLastGood(this.vault.secrets);
    this.lastGood = copy?.file;
    await this.repository.createIfAbsent(copy?.bytes ?? Buffer.from(FIRST_ROTATION));
    if (copy) await this.repository.replaceIfWrecked(copy.bytes);
    await this.watch.start();
  }

  async onModuleDestroy(): Promise<void> {
    await this.watch.stop();
    this.cancelReport?.();
  }

  /** Runs `work` with what is on disk, after any hand edit has been taken in. Nothing else looks until it is done. */
  inTurn<T>(work: (onDisk: Result<Buffer, Status>) => PromiseLike<T>): Promise<T> {
    return this.mutex.run(async () => {
      const read = await this.repository.read();
      this.take(read);
      return work(read);
    });
  }

  /** Puts in force what a turn has just written, with no wait for the watch. */
  adopt(file: SettingsFile, bytes: Buffer, author: string): void {
    this.seen = bytes;
    this.cancelReport?.();
    this.accept(file, author);
    this.repository.keepAsLastGood(bytes, COPY_SAVES_WITHIN_MS);
  }

  /** For when the membership has changed. */
  refreshOverlay(): void {
    const { file, error, overlay, setAside } = this.current;
    if (setAside || overlay?.wanted !== this.wantedOver(file)) this.publish(file, error);
  }

  /** Fails if saving `draft` would set the hub's settings aside. Leaving a fleet is not held against the draft. */
  compareWith(draft: SettingsFile): Result<Comparison, Status> {
    const { config, file, overlay } = this.current;
    if (!overlay || !this.wantedOver(draft)) return ok({ before: file.config, after: draft.config });
    const laid = layOver(draft, overlay.wanted);
    return laid.isOk() ? ok({ before: config, after: laid.value.config }) : err(atOdds(laid.error));
  }

  /** Says whether the file has changed. */
  private take(read: Result<Buffer, Status>): boolean {
    const found = read.isOk() ? read.value : explain(read.error);
    if (isDeepStrictEqual(found, this.seen)) return false;
    this.seen = found;
    this.cancelReport?.();

    const parsed = read.andThen((bytes) =>
      readSettingsBytes(bytes, this.vault.secrets).map((file) => ({ bytes, file })),
    );
    if (parsed.isOk()) {
      this.accept(parsed.value.file, undefined);
      this.repository.keepAsLastGood(parsed.value.bytes, 0);
    } else if (this.state.value) this.cancelReport = this.clock.after(SETTLE_MS, () => this.refuse(parsed.error));
    else this.refuse(parsed.error);
    return true;
  }

  private accept(file: SettingsFile, author: string | undefined): void {
    if (this.state.value?.error) this.log.info(`${CONFIG_FILE_NAME} is in force again.`);
    this.lastGood = file;
    this.publish(file);
    this.history.record(file, author);
  }

  private refuse(cause: Status): void {
    const meanwhile = this.lastGood ? "the last good settings stay in force" : "the sign shows a clock";
    const error = { ...cause, hint: [cause.hint, `Until it is mended, ${meanwhile}.`].filter(Boolean).join(" ") };
    this.publish(this.lastGood ?? readSettingsText(ONLY_A_CLOCK, {})._unsafeUnwrap(), error);
  }

  private publish(file: SettingsFile, error?: Status): void {
    const wanted = this.wantedOver(file);
    const laid = wanted ? layOver(file, wanted) : ok(undefined);
    const [overlay, setAside] = laid.isOk() ? [laid.value] : [undefined, atOdds(laid.error)];
    const config = overlay?.config ?? file.config;
    this.state.set({ config, file, error, isMakeshift: !this.lastGood, overlay, setAside });
    this.errors.update([error, setAside].filter((each) => each !== undefined));
    if (!error) this.warnings.update(warningsOf(config));
  }

  private wantedOver({ config }: SettingsFile): Wanted | undefined {
    const { member } = this.membership.value;
    return member && belongsTo(member, config.sign.fleet) ? member.wanted : undefined;
  }
}

function atOdds(cause: Status): Status {
  return status("FAILED_PRECONDITION", "OVERLAY_INVALID", "The sign's own settings do not go with its hub's.", {
    cause,
    hint: "Change one or the other. The hub's are in force only while the two are valid together.",
  });
}

export function warningsOf({ instances, warnings }: Config): Status[] {
  return [...instances.flatMap(({ error }) => error ?? []), ...warnings];
}
