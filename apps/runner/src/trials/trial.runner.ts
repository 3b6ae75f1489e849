import { resolve } from "node:path";
import { Injectable } from "@nestjs/common";
import { checkSdk, type PluginFolder, readPlugin } from "@glowsign/manifest";
import { Trial, type TryPluginRequest } from "@glowsign/proto/plugins";
import { toFailure } from "@glowsign/rpc";
import { Clock } from "@glowsign/service";
import { err, ok, type Result, type ResultAsync, type Status, status } from "@glowsign/status";
import { FieldBoard } from "../fields/field.board.js";
import { Journal } from "../host/journal.js";
import { throwAwayShelves } from "../host/shelves.js";
import { InstanceRoster } from "../instances/instance.roster.js";
import { CodeBuilder } from "../plugins/code.builder.js";
import { PluginRegistry } from "../plugins/plugin.registry.js";
import { SessionFactory, type SessionSpec } from "../plugins/session.factory.js";
import { vegasWarnings } from "../reels/vegas.js";
import { reviewSettings } from "../settings/instance-settings.js";
import { exercise, type TrialRecord } from "./exercise.js";
import { termsOf, type TrialTerms } from "./trial-terms.js";

const NO_SETTINGS = { configJson: "{}", grant: { hosts: [], ownerOrigins: [] }, uploadNames: [] };

interface Attempt {
  readonly terms: TrialTerms;
  readonly record: TrialRecord;
  readonly journal: Journal;
  readonly signal: AbortSignal;
}

/** Runs a plugin once, apart from every instance. */
@Injectable()
export class TrialRunner {
  constructor(
    private readonly registry: PluginRegistry,
    private readonly builder: CodeBuilder,
    private readonly sessions: SessionFactory,
    private readonly roster: InstanceRoster,
    private readonly board: FieldBoard,
    private readonly clock: Clock,
  ) {}

  /** Fails only if the request is malformed. A plugin's failure is part of its trial. */
  async run(request: TryPluginRequest, signal: AbortSignal): Promise<Result<TrialRecord, Status>> {
    const { folder, id } = request;
    if (!folder && !id) return err(status("INVALID_ARGUMENT", "PLUGIN_MISSING", "Name a plugin's folder or its id."));
    const terms = termsOf(request, this.roster.surroundings, this.clock.epochMs());
    if (terms.isErr()) return err(terms.error);

    const journal = new Journal(this.clock);
    const record: TrialRecord = { trial: Trial.fromPartial({}), clips: new Map() };
    const plugin = folder ? await readPlugin(resolve(folder)) : this.registry.find(id ?? "");
    const outcome = plugin.isOk()
      ? await this.attempt(plugin.value, { terms: terms.value, record, journal, signal })
      : plugin;
    if (outcome.isErr()) record.trial.error = toFailure(journal.secrets.hideInStatus(outcome.error));
    record.trial.log = journal.lines;
    return ok(record);
  }

  private async attempt(
    plugin: PluginFolder,
    { terms, record, journal, signal }: Attempt,
  ): Promise<Result<void, Status>> {
    const { manifest } = plugin;
    const { nowEpochMs, surroundings } = terms;
    const warn = (warnings: readonly Status[]): void => {
      record.trial.warnings.push(...warnings.map((warning) => toFailure(journal.secrets.hideInStatus(warning))));
    };
    record.trial.manifestJson = JSON.stringify(manifest);
    const written = { ...(surroundings.demo && manifest.demo_settings), ...terms.written };
    const review = reviewSettings(plugin, written, terms.secrets);
    journal.secrets = review.secrets;
    warn(review.warnings);
    const checked = checkSdk(manifest).andThen(() => review.settings);
    const common = { name: `${manifest.id} (trial)`, manifest, surroundings, journal, nowEpochMs };
    const specWith = (settings: SessionSpec["settings"]): ResultAsync<SessionSpec, Status> =>
      this.builder.build(plugin).map((code) => ({ ...common, code, settings, shelves: throwAwayShelves() }));
    if (checked.isErr()) {
      if (!terms.checkOnly || checked.error.reason !== "INVALID_SETTINGS") return err(checked.error);
      // A plugin with a required setting could otherwise never be checked without one.
      return specWith(NO_SETTINGS)
        .andThen((spec) => this.sessions.load(spec))
        .map((session) => session.close())
        .andThen(() => err(checked.error));
    }

    const settings = checked.value;
    // An author need not have the plugins that theirs requires: the request can bring their fields.
    warn(
      this.registry.checkNeedsOf(plugin).match(
        () => [],
        (unmet) => [unmet],
      ),
    );
    warn(vegasWarnings(manifest, settings.host.vegas_mode));
    // A library has no hooks to run, so it is enough that it compiles.
    if (manifest.kind === "library") return this.builder.build(plugin).map(() => undefined);
    const opened = await specWith(settings).andThen((spec) => this.sessions.open(spec));
    if (opened.isErr()) return err(opened.error);

    const session = opened.value;
    const close = (): void => session.close();
    signal.addEventListener("abort", close);
    try {
      if (terms.checkOnly || signal.aborted) return ok();
      const given = { fields: this.fieldsFor(plugin, terms), host: settings.host };
      return await exercise(session, terms, given, record);
    } finally {
      signal.removeEventListener("abort", close);
      close();
    }
  }

  private fieldsFor({ manifest }: PluginFolder, { fields }: TrialTerms): TrialTerms["fields"] {
    if (manifest.kind === "output-format") return fields.length > 0 ? fields : this.board.list();
    const mayRead = manifest.permissions.fields || Object.keys(manifest.requires).length > 0;
    return fields.length > 0 && mayRead ? fields : this.board.list({ instance: "", manifest });
  }
}
