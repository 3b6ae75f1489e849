import { Injectable } from "@nestjs/common";
import { decodeText, type PlacedStatus } from "@glowsign/files";
import type { Saved } from "@glowsign/proto/settings";
import { CONFIG_FILE_NAME } from "@glowsign/settings";
import { err, ok, type Result, ResultAsync, safeTryOn, type Status, status } from "@glowsign/status";
import { MEGABYTE } from "../../disk/read-bounded.js";
import { ConfigRepository, MAX_CONFIG_BYTES } from "../config.repository.js";
import { type Secrets, SecretVault } from "../secrets/secret.vault.js";
import { readSettingsText, type SettingsFile } from "../settings-file.js";
import { SettingsService } from "../settings.service.js";

/** How things stand when a save has its turn. */
export interface Standing {
  /** The last good file. */
  readonly file: SettingsFile;
  /** What is on disk, or the last good text if that cannot be read. */
  readonly text: string;
  /** Why the file on disk is not the last good one. */
  readonly mistake?: Status;
}

export interface Draft {
  readonly text: string;
  /** The values of the text's new masks. */
  readonly secrets?: Secrets;
  readonly droppedSecrets?: readonly string[];
}

type Outcome<T> = Result<T, Status> | ResultAsync<T, Status>;

/** The one way in which the product changes config.json. Saves take turns, so each builds on the last. */
@Injectable()
export class ConfigWriter {
  constructor(
    private readonly settings: SettingsService,
    private readonly repository: ConfigRepository,
    private readonly vault: SecretVault,
  ) {}

  standing(): Promise<Standing> {
    return this.settings.inTurn((onDisk) => Promise.resolve(this.standingOf(onDisk)));
  }

  /** Writes nothing if the draft would have a mistake in it. By the answer, it is on disk and in force. */
  write(author: string, draftOf: (standing: Standing) => Outcome<Draft>): ResultAsync<Saved, Status> {
    const turn = this.settings.inTurn(async (onDisk) => {
      const draft = await draftOf(this.standingOf(onDisk));
      return draft.asyncAndThen((value) => this.commit(value, author, onDisk.unwrapOr(undefined)));
    });
    return new ResultAsync(turn);
  }

  /** The file that a draft would be. */
  check({ text, secrets }: Draft): Result<SettingsFile, PlacedStatus> {
    return checkSize(text).andThen(() => readSettingsText(text, { ...this.vault.secrets, ...secrets }));
  }

  private standingOf(onDisk: Result<Buffer, Status>): Standing {
    const { file } = this.settings.current;
    if (onDisk.isErr()) return { file, text: file.text, mistake: onDisk.error };
    const text = decodeText(onDisk.value);
    const checked = text === file.text ? ok() : this.check({ text });
    return { file, text, ...(checked.isErr() && { mistake: checked.error }) };
  }

  private commit(draft: Draft, author: string, before: Buffer | undefined): ResultAsync<Saved, Status> {
    return safeTryOn(this, async function* () {
      const file = yield* this.check(draft);
      const bytes = Buffer.from(draft.text);
      yield* this.vault.add(draft.secrets ?? {});
      if (!before?.equals(bytes)) {
        const now = (await this.repository.read()).unwrapOr(undefined);
        if (now && !before?.equals(now)) return err(editedMeanwhile());
        yield* await this.repository.write(bytes);
      }
      this.settings.adopt(file, bytes, author);
      if (this.vault.hasMoreThan(file.text)) {
        // The copy of the last good file must not be left naming a secret that is gone.
        await this.repository.flushLastGood();
        await this.vault.keepOnlyThoseOf(file.text);
      }
      return ok({ revision: file.revision, droppedSecrets: [...(draft.droppedSecrets ?? [])] });
    });
  }
}

/** The file, for a change that builds on it. */
export function soundFile({ file, mistake }: Standing): Result<SettingsFile, Status> {
  if (!mistake) return ok(file);
  const message = `${CONFIG_FILE_NAME} has a mistake in it, so it was left as it is.`;
  return err(
    status("FAILED_PRECONDITION", "SETTINGS_BROKEN", message, { cause: mistake, hint: "Mend it, and try again." }),
  );
}

export function checkSize(text: string): Result<void, Status> {
  if (Buffer.byteLength(text) <= MAX_CONFIG_BYTES) return ok();
  const message = `${CONFIG_FILE_NAME} would be larger than the limit of ${MAX_CONFIG_BYTES / MEGABYTE} MB.`;
  return err(status("RESOURCE_EXHAUSTED", "FILE_TOO_LARGE", message));
}

function editedMeanwhile(): Status {
  const message = `Someone else saved ${CONFIG_FILE_NAME} at the same moment.`;
  return status("ABORTED", "SETTINGS_CHANGED", message, { hint: "Try again." });
}
