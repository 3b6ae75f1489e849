import { isDeepStrictEqual } from "node:util";
import { Injectable } from "@nestjs/common";
import type { JsonObject } from "@glowsign/manifest";
import { RemarkKind, type Saved } from "@glowsign/proto/settings";
import { type Config, formatPath } from "@glowsign/settings";
import { err, ok, type Result, type ResultAsync, safeTryOn, type Status, status } from "@glowsign/status";
import { refuseManaged } from "../../fleet/managed-edits.js";
import { withMaskedPatches } from "../../fleet/overlay.js";
import { ConfigHistory } from "../history/config.history.js";
import { differences, rebase } from "../json/json-values.js";
import { rewriteJson } from "../json/rewrite-json.js";
import type { Manner } from "../secrets/keep-secrets.js";
import { settingsIn } from "../secrets/mask-text.js";
import { maskSettings } from "../secrets/masks.js";
import { SchemaBook } from "../secrets/schema.book.js";
import { SecretVault } from "../secrets/secret.vault.js";
import type { SettingsFile } from "../settings-file.js";
import { SettingsService } from "../settings.service.js";
import { ConfigWriter, type Draft, soundFile } from "./config.writer.js";
import { conflict, refuseErrors } from "./findings.js";
import { InstanceReviewer, newlyMalformed } from "./instance.reviewer.js";
import { type Circumstances, revise, withKeptSecrets } from "./revise.js";

/** A change to some of the settings. */
export interface Change {
  readonly author: string;
  /** The one that the author read. */
  readonly revision?: string;
  /** Gives the settings that are wanted. It sees only masks, as a client does. */
  readonly apply: (settings: JsonObject) => Result<JsonObject, Status>;
  /** The plugins whose settings it changes, given the settings as they are. */
  readonly plugins?: (settings: JsonObject) => string[];
  readonly manner?: Manner;
  /** The author had no way to enter anything, so a secret that cannot be kept is dropped, and a required setting may be missing. */
  readonly isUnattended?: boolean;
}

/** Changes settings by their values, leaving the rest of the file as it is. */
@Injectable()
export class SettingsEditor {
  constructor(
    private readonly writer: ConfigWriter,
    private readonly settings: SettingsService,
    private readonly book: SchemaBook,
    private readonly vault: SecretVault,
    private readonly history: ConfigHistory,
    private readonly reviewer: InstanceReviewer,
  ) {}

  change(change: Change): ResultAsync<Saved, Status> {
    const write = (): ResultAsync<Saved, Status> =>
      this.writer.write(change.author, (standing) =>
        soundFile(standing).asyncAndThen((file) => this.draft(file, change)),
      );
    return change.plugins ? this.book.awaitRunner().andThen(write) : write();
  }

  private draft(file: SettingsFile, change: Change): ResultAsync<Draft, Status> {
    const { manner = "text", isUnattended = false } = change;
    return safeTryOn(this, async function* () {
      const plugins = change.plugins?.(file.written) ?? [];
      const knowledge = await this.book.consult(plugins);
      const circumstances: Circumstances = { knowledge, vault: this.vault.secrets, given: {}, strays: [] };

      const read = yield* await this.settingsAt(change.revision, file);
      const seen = maskSettings(read, knowledge);
      yield* this.checkAgainstHub(seen, change);
      const mine = withKeptSecrets(read, yield* change.apply(seen), manner, circumstances);
      const wanted = yield* read === file.written
        ? ok(mine)
        : rebase(seen, mine, maskSettings(file.written, knowledge)).mapErr(conflict);

      const { written, secrets, lost } = revise(file.written, wanted, circumstances, "changed");
      const text = rewriteJson(file.text, file.written, written);
      const { before, after } = yield* this.writer
        .check({ text, secrets })
        .andThen((draft) => this.settings.compareWith(draft));
      const errors = [...newlyMalformed(before, after), ...newlyUnknown(before, after)];
      yield* refuseErrors(
        [...errors, ...(isUnattended ? [] : lost.map(({ why }) => why))].map((each) => ({
          status: each,
          isError: true,
        })),
      );
      const findings = yield* this.reviewer.review(before, after, {
        tolerates: isUnattended ? [RemarkKind.MISSING] : [],
      });
      yield* refuseErrors(findings);
      // With no schema, a secret would have been taken for an ordinary setting and left in the file.
      const unknown = plugins.find((plugin) => !knowledge.schemas.get(plugin)?.isCurrent);
      if (unknown !== undefined && text !== file.text) return err(schemaUnknown(unknown));
      return ok({ text, secrets, droppedSecrets: lost.map(({ path }) => formatPath(path)) });
    });
  }

  /**
   * A whole form is judged by what it does to the file, whose values it was made from. Any other change is also judged
   * by what it would do to the settings in force, since asking for the value that the file has is still a wish.
   */
  private checkAgainstHub(own: JsonObject, { apply, manner }: Change): Result<void, Status> {
    const { overlay } = this.settings.current;
    if (!overlay) return ok();
    const bases = manner === "form" ? [own] : [own, withMaskedPatches(own, overlay.wanted)];
    return refuseManaged(
      bases.flatMap((base) => differences(base, apply(base).unwrapOr(base))),
      overlay,
    );
  }

  private async settingsAt(revision: string | undefined, file: SettingsFile): Promise<Result<JsonObject, Status>> {
    if (revision === undefined || revision === file.revision) return ok(file.written);
    const settings = settingsIn((await this.history.textOf(revision)) ?? "");
    return settings ? ok(settings) : err(conflict());
  }
}

/** A misspelt key is only warned of in the file, but a route can refuse it before it gets there. */
function newlyUnknown(before: Config, after: Config): Status[] {
  return after.warnings.filter(
    ({ reason, path }) =>
      reason === "UNKNOWN_SETTING" && !before.warnings.some((known) => isDeepStrictEqual(known.path, path)),
  );
}

function schemaUnknown(plugin: string): Status {
  return status(
    "UNAVAILABLE",
    "SCHEMA_UNAVAILABLE",
    `The settings of the plugin "${plugin}" cannot be checked just now.`,
    {
      hint: "Check that it is installed, and try again.",
    },
  );
}
