import { join } from "node:path";
import { Injectable, type OnModuleDestroy, type OnModuleInit } from "@nestjs/common";
import isNewer from "semver/functions/gt.js";
import validVersion from "semver/functions/valid.js";
import * as z from "zod";
import { readJsonBytes } from "@glowsign/files";
import { MANIFEST_FILE } from "@glowsign/manifest";
import { newest } from "@glowsign/registry";
import { Clock, Log } from "@glowsign/service";
import type { ResultAsync, Status } from "@glowsign/status";
import { DataFolder } from "../../disk/data-folder.js";
import { StateFile } from "../../disk/state-file.js";
import { MembershipFile } from "../../fleet/membership.file.js";
import { type Installed, Ledger } from "../ledger/ledger.js";
import { Credentials } from "../sources/credentials.js";
import { fetchPackage, ReleaseFinder } from "../sources/release.finder.js";

/** A check that comes more often is not written down each time, unless it found something. */
const WRITE_EVERY_MS = 3600_000;

const schema = z.object({
  checkedEpochMs: z.number().optional(),
  found: z.array(z.object({ id: z.string(), url: z.string(), version: z.string() })).default([]),
});
const versionSchema = z.object({ version: z.string().refine((text) => validVersion(text) !== null) });

/** Asks the source of each installed plugin, and no one else, for its newest release. */
@Injectable()
export class UpdateChecker implements OnModuleInit, OnModuleDestroy {
  checkedEpochMs: number | undefined;
  private readonly file: StateFile<z.output<typeof schema>>;
  private readonly errors = new Map<string, Status>();
  private readonly life = new AbortController();
  private checking: Promise<void> | undefined;

  constructor(
    folder: DataFolder,
    private readonly ledger: Ledger,
    private readonly membership: MembershipFile,
    private readonly finder: ReleaseFinder,
    private readonly credentials: Credentials,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {
    this.file = new StateFile(join(folder.installs, "updates.json"), schema);
  }

  /** An upload has no source to ask, and a hub chooses the version of a plugin that it holds. */
  get checkable(): Installed[] {
    return this.ledger.plugins.filter(
      ({ id, current }) => current.source.kind !== "upload" && !this.membership.pinOf(id),
    );
  }

  async onModuleInit(): Promise<void> {
    await this.file.load();
    this.checkedEpochMs = this.file.value.checkedEpochMs;
  }

  async onModuleDestroy(): Promise<void> {
    this.life.abort();
    await this.checking;
  }

  availableFor({ id, current }: Installed): string | undefined {
    const found = this.file.value.found.find((each) => each.id === id && each.url === current.source.url);
    return found && isNewer(found.version, current.sourceVersion) ? found.version : undefined;
  }

  errorOf(id: string): Status | undefined {
    return this.errors.get(id);
  }

  check(): Promise<void> {
    return (this.checking ??= this.askAll().finally(() => (this.checking = undefined)));
  }

  private async askAll(): Promise<void> {
    const found: z.output<typeof schema>["found"] = [];
    for (const installed of this.checkable) {
      const { id, current } = installed;
      const answer = await this.ask(installed);
      if (this.life.signal.aborted) return;
      if (answer.isErr()) this.errors.set(id, answer.error);
      else this.errors.delete(id);
      const version = answer.unwrapOr(this.availableFor(installed));
      if (version !== undefined) found.push({ id, url: current.source.url, version });
    }
    const now = (this.checkedEpochMs = this.clock.epochMs());
    const saved = await this.file.change(({ checkedEpochMs = 0 }) => ({
      checkedEpochMs: Math.abs(now - checkedEpochMs) < WRITE_EVERY_MS ? checkedEpochMs : now,
      found,
    }));
    if (saved.isErr()) this.log.warn(saved.error);
  }

  private ask({ id, current: { source } }: Installed): ResultAsync<string | undefined, Status> {
    const errand = { access: this.credentials.of(source.url), signal: this.life.signal };
    if (source.kind !== "package")
      return this.finder.find(source, id, errand).map(({ candidates }) => newest(candidates)?.version);
    return fetchPackage(source.url, errand)
      .andThen((files) => readJsonBytes(files.get(MANIFEST_FILE) ?? Buffer.from("{}"), MANIFEST_FILE))
      .map(({ value }) => newest([versionSchema.safeParse(value).data ?? []].flat())?.version);
  }
}
