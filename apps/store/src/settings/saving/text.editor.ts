import { isDeepStrictEqual } from "node:util";
import { Injectable } from "@nestjs/common";
import { commentsIn, type JsonDocument, readJsonText } from "@glowsign/files";
import { isObject, type JsonObject } from "@glowsign/manifest";
import { RemarkKind, type Saved } from "@glowsign/proto/settings";
import { checkConfig, CONFIG_FILE_NAME, formatPath } from "@glowsign/settings";
import { err, ok, type Result, type ResultAsync, safeTryOn, type Status } from "@glowsign/status";
import { hubsObjections } from "../../fleet/managed-edits.js";
import { ConfigHistory } from "../history/config.history.js";
import { differences, rebase, withEdit } from "../json/json-values.js";
import { rewriteJson } from "../json/rewrite-json.js";
import type { Manner } from "../secrets/keep-secrets.js";
import { type MaskedText, maskText, settingsIn } from "../secrets/mask-text.js";
import { exposedIn, maskSettings } from "../secrets/masks.js";
import { SchemaBook } from "../secrets/schema.book.js";
import { type Secrets, SecretVault } from "../secrets/secret.vault.js";
import { type Knowledge, pluginsIn } from "../secrets/sections.js";
import { revisionOf, type SettingsFile } from "../settings-file.js";
import { SettingsService, warningsOf } from "../settings.service.js";
import { checkSize, ConfigWriter, type Draft, type Standing } from "./config.writer.js";
import { conflict, type Finding, refuseErrors } from "./findings.js";
import { InstanceReviewer, newlyMalformed } from "./instance.reviewer.js";
import { revise, withKeptSecrets } from "./revise.js";

const MOST_WORDS_ASKED = 1000;

/** The whole of the settings, as a backup holds them. */
export interface Snapshot {
  /** config.json with a mask for every secret, even one that was typed into it. */
  readonly text: string;
  readonly secrets: Secrets;
}

interface Proposal {
  readonly text: string;
  readonly revision?: string;
  readonly given?: Secrets;
  readonly manner?: Manner;
  /** It was in force once, so its instances are not checked. A secret that cannot be kept is dropped. */
  readonly isRestored?: boolean;
}

/** Reads and replaces config.json as text. */
@Injectable()
export class TextEditor {
  constructor(
    private readonly writer: ConfigWriter,
    private readonly settings: SettingsService,
    private readonly book: SchemaBook,
    private readonly vault: SecretVault,
    private readonly history: ConfigHistory,
    private readonly reviewer: InstanceReviewer,
  ) {}

  async read(): Promise<{ text: string; revision: string }> {
    const { text } = await this.writer.standing();
    return { text: await this.mask(text), revision: revisionOf(text) };
  }

  /** Any version of the file, as a client may see it. */
  async mask(text: string): Promise<string> {
    return this.maskWith(text, await this.consult(text)).text;
  }

  async check(text: string): Promise<Finding[]> {
    const outcome = await this.draft(await this.writer.standing(), { text });
    const findings = outcome.match(
      ({ findings }) => findings,
      (status): Finding[] => [{ status, isError: true }],
    );
    const document = readJsonText(text, CONFIG_FILE_NAME).unwrapOr(undefined);
    return findings.map(({ status, isError }) => {
      const position = status.path && document ? document.positionOf(status.path) : status.position;
      return { status: { ...status, position }, isError };
    });
  }

  save(text: string, author: string, revision?: string): ResultAsync<Saved, Status> {
    return this.write({ text, revision }, author);
  }

  /**
   * Puts an earlier text back. Secrets stay as they are now, wherever that text has a place for them. So does `fleet`,
   * since going back to before the sign joined would void its credential.
   */
  restore(earlier: string, author: string): ResultAsync<Saved, Status> {
    const [then, { fleet }] = [settingsIn(earlier), this.settings.current.file.written];
    const text = then ? rewriteJson(earlier, then, withEdit(then, { path: ["fleet"], value: fleet })) : earlier;
    return this.write({ text, manner: "form", isRestored: true }, author);
  }

  async snapshot(): Promise<Snapshot> {
    const knowledge = await this.consult();
    const { file } = this.settings.current;
    const masked = this.maskWith(file.text, knowledge);
    return {
      text: masked.text,
      secrets: namedIn(masked.text, { ...this.vault.secrets, ...typedIn(file, masked, knowledge) }),
    };
  }

  /**
   * Replaces the settings and their secrets whole, even if config.json is broken. A mask that the snapshot has no value
   * for keeps the sign's own secret if that may be kept, and is dropped if not. A secret may also be in plain text.
   */
  replace({ text, secrets }: Snapshot, author: string): ResultAsync<Saved, Status> {
    return this.write({ text, given: secrets, isRestored: true }, author);
  }

  private write(proposal: Proposal, author: string): ResultAsync<Saved, Status> {
    return this.writer.write(author, (standing) =>
      this.draft(standing, proposal).andThrough(({ findings }) => refuseErrors(findings)),
    );
  }

  private draft(standing: Standing, proposal: Proposal): ResultAsync<Draft & { findings: Finding[] }, Status> {
    const { given = {}, manner = "text", isRestored = false } = proposal;
    const { file } = standing;
    return safeTryOn(this, async function* () {
      const sent = yield* checkSize(proposal.text).andThen(() => readSettings(proposal.text));
      const knowledge = await this.consult(standing.text, proposal.text);
      const onDisk = this.maskWith(standing.text, knowledge);
      const circumstances = {
        knowledge,
        vault: this.vault.secrets,
        given,
        strays: standing.mistake ? onDisk.strays : [],
      };

      const mine = yield* await this.upToDate(sent, proposal.revision, standing, knowledge);
      const wanted = withKeptSecrets(file.written, mine, manner, circumstances);
      const revised = revise(file.written, wanted, circumstances, "all");
      const text = rewriteJson(proposal.text, sent, revised.written);
      // A mask in a comment keeps its value too, so that nothing that was in the file is lost.
      const remarked = namedIn(commentsIn(text).join(), { ...typedIn(file, onDisk, knowledge), ...given });
      const secrets = { ...remarked, ...revised.secrets };

      const checked = yield* this.writer.check({ text, secrets });
      const draft = { text, secrets, droppedSecrets: revised.lost.map(({ path }) => formatPath(path)) };
      if (isRestored) return ok({ ...draft, findings: [] });
      const { before, after } = yield* this.settings.compareWith(checked);
      const malformed = newlyMalformed(before, after);
      const reviewed = await this.reviewer.review(before, after, {
        coversAll: true,
        tolerates: [RemarkKind.UNCHECKED],
      });
      const findings = [
        ...revised.lost.map(({ path, why }) => ({ status: { ...why, path }, isError: true })),
        ...warningsOf(after).map((status) => ({ status, isError: malformed.includes(status) })),
        ...hubsObjections(differences(maskSettings(file.written, knowledge), wanted), this.settings.current.overlay),
        // The editor has to work while the runner is down, since the settings may be why it is.
        ...reviewed.match(
          (found) => found,
          (status) => [{ status, isError: false }],
        ),
      ];
      return ok({ ...draft, findings });
    });
  }

  /** Brings what others have changed since `revision` into `sent`. Their comments and order cannot be brought along. */
  private async upToDate(
    sent: JsonObject,
    revision: string | undefined,
    { text }: Standing,
    knowledge: Knowledge,
  ): Promise<Result<JsonObject, Status>> {
    if (revision === undefined || revision === revisionOf(text)) return ok(sent);
    const readText = (await this.history.textOf(revision)) ?? "";
    const [read, now] = [settingsIn(readText), settingsIn(text)];
    if (!read || !now || !isDeepStrictEqual(commentsIn(readText), commentsIn(text))) return err(conflict());
    if (!isDeepStrictEqual(sharedInstances(read, now), sharedInstances(now, read))) return err(conflict([["plugins"]]));
    return rebase(maskSettings(read, knowledge), sent, maskSettings(now, knowledge)).mapErr(conflict);
  }

  /** Any word of a text that cannot be parsed may be the id of a plugin. */
  private consult(...texts: string[]): Promise<Knowledge> {
    const named = texts.flatMap((text) => {
      const settings = settingsIn(text);
      return settings ? pluginsIn(settings) : [...new Set(text.match(/[\w-]{1,64}/g))].slice(0, MOST_WORDS_ASKED);
    });
    return this.book.consult([...pluginsIn(this.settings.current.file.written), ...named]);
  }

  private maskWith(text: string, knowledge: Knowledge): MaskedText {
    const typed = exposedIn(this.settings.current.file.written, knowledge, "secret");
    return maskText(text, knowledge, { ...this.vault.secrets, ...typed });
  }
}

function readSettings(text: string): Result<JsonObject, Status> {
  const settingsOf = (document: JsonDocument): Result<JsonObject, Status> =>
    isObject(document.value) ? ok(document.value) : checkConfig(document).map(() => ({}));
  return readJsonText(text, CONFIG_FILE_NAME).andThen(settingsOf);
}

function sharedInstances({ plugins }: JsonObject, other: JsonObject): string[] {
  return Object.keys(plugins ?? {}).filter((name) => Object.hasOwn(other.plugins ?? {}, name));
}

/** The secrets that stand in the file in plain text, its comments included. */
function typedIn({ written }: SettingsFile, { strays }: MaskedText, knowledge: Knowledge): Secrets {
  return { ...exposedIn(written, knowledge), ...Object.fromEntries(strays.map(({ mask, value }) => [mask, value])) };
}

function namedIn(text: string, secrets: Secrets): Secrets {
  return Object.fromEntries(Object.entries(secrets).filter(([mask]) => text.includes(mask)));
}
