import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import * as z from "zod";
import type { BackupSummary } from "@glowsign/proto/backups";
import { err, ok, type Result, type ResultAsync, safeTry, type Status, status } from "@glowsign/status";
import type { DataFolder } from "../disk/data-folder.js";
import { readSettingsText } from "../settings/settings-file.js";
import {
  ACCOUNTS,
  FORMAT_VERSION,
  LEDGER,
  type Manifest,
  MANIFEST,
  manifestSchema,
  MOST_BYTES_A_FILE,
  partAt,
  SECRETS,
  SETTINGS,
} from "./backup-format.js";
import { isReadable, readAccounts, readJson } from "./check-file.js";
import type { Stage } from "./stage.js";
import { readTar, type TarFile } from "./tar-stream.js";

const MOST_FILES = 20_000;
const FONT_FILE = /^fonts\/.+\.(bdf|ttf|otf)$/i;
const ledgerSchema = z.object({ plugins: z.array(z.object({ id: z.string() })).default([]) });

/** A backup that is whole and can be used, on its stage. */
export interface Unpacked {
  readonly summary: BackupSummary;
  /** Of the files that go into the data folder. */
  readonly paths: readonly string[];
}

/** Checks all of a backup, and changes nothing but the stage. */
export function unpackBackup(
  file: AsyncIterable<Uint8Array>,
  stage: Stage,
  folder: DataFolder,
): ResultAsync<Unpacked, Status> {
  return safeTry(async function* () {
    const { manifest, paths } = yield* await extract(file, stage);
    const { config } = yield* stage
      .readSettings()
      .andThen(({ text, secrets }) => readSettingsText(text, secrets))
      .mapErr((cause) => unusable("The settings", cause));
    const ledger = yield* readJson(stage.fileOf(LEDGER), ledgerSchema).mapErr(() => unusable(LEDGER));
    const hasAccounts = manifest.secrets && (yield* prepareAccounts(stage, folder));
    const summary = {
      madeEpochMs: Date.parse(manifest.made_at),
      version: manifest.glowsign,
      secrets: manifest.secrets,
      instances: config.instances.map(({ name }) => name),
      plugins: ledger?.plugins.map(({ id }) => id) ?? [],
      fonts: paths.filter((path) => FONT_FILE.test(path)).length,
      uploads: paths.filter((path) => path.startsWith("uploads/")).length,
    };
    return ok({ summary, paths: hasAccounts ? [...paths, ACCOUNTS] : paths });
  });
}

async function extract(
  file: AsyncIterable<Uint8Array>,
  stage: Stage,
): Promise<Result<{ manifest: Manifest; paths: string[] }, Status>> {
  const bytes = pipeline(file, createGunzip(), () => undefined);
  let manifest: Manifest | undefined;
  const paths = new Set<string>();
  try {
    for await (const entry of readTar(bytes)) {
      const { path, sizeBytes, content } = entry;
      if (!manifest) {
        const read = await readManifest(entry, stage);
        if (read.isErr()) return err(read.error);
        manifest = read.value;
        continue;
      }
      const part = partAt(path, manifest.secrets);
      const isApart = path === SETTINGS || (manifest.secrets && (path === SECRETS || path === ACCOUNTS));
      if (!part && !isApart) return err(unusable(`The file ${JSON.stringify(path.slice(0, 200))}`));
      if (sizeBytes > MOST_BYTES_A_FILE || paths.size >= MOST_FILES)
        return err(damaged("It holds more than a sign can."));
      const added = await stage.add(path, content);
      if (added.isErr()) return err(added.error);
      if (part) paths.add(path);
    }
  } catch (cause) {
    return err(manifest || isBrokenGzip(cause) ? damaged(cause) : foreign());
  } finally {
    bytes.destroy();
  }
  if (!manifest) return err(foreign());
  for (const path of paths) {
    const part = partAt(path, true);
    if (part && !(await isReadable(part, stage.fileOf(path)))) return err(unusable(path));
  }
  return ok({ manifest, paths: [...paths] });
}

/** Gunzip drops what it had unpacked when it meets damage, so a small backup's manifest may never have been seen. */
function isBrokenGzip(thrown: unknown): boolean {
  const { code, message } = thrown as NodeJS.ErrnoException;
  return code?.startsWith("Z_") === true && message !== "incorrect header check";
}

async function readManifest({ path, sizeBytes, content }: TarFile, stage: Stage): Promise<Result<Manifest, Status>> {
  if (path !== MANIFEST || sizeBytes > MOST_BYTES_A_FILE) return err(foreign());
  const read = <T>(schema: z.ZodType<T>): ResultAsync<T | undefined, Status> =>
    readJson(stage.fileOf(MANIFEST), schema).mapErr(foreign);
  return (await stage.add(MANIFEST, content))
    .asyncAndThen(() => read(z.object({ format_version: z.number(), glowsign: z.string().max(100) })))
    .andThen((head) =>
      head && head.format_version > FORMAT_VERSION ? err(tooNew(head.glowsign)) : read(manifestSchema),
    )
    .andThen((manifest) => (manifest ? ok(manifest) : err(foreign())));
}

/**
 * Says whether there are accounts to restore: a backup with none must not leave a sign open to be claimed. Whoever is
 * signed in stays so, if the backup has their account with the same password.
 */
function prepareAccounts(stage: Stage, folder: DataFolder): ResultAsync<boolean, Status> {
  return safeTry(async function* () {
    const restored = yield* readAccounts(stage.fileOf(ACCOUNTS)).mapErr(() => unusable(ACCOUNTS));
    if (!restored || restored.accounts.length + restored.tokens.length === 0) return ok(false);
    const present = await readAccounts(folder.accounts).unwrapOr(undefined);
    const unchanged = present?.accounts.filter(({ name, passwordHash }) =>
      restored.accounts.some((each) => each.name === name && each.passwordHash === passwordHash),
    );
    const sessions = present?.sessions.filter(({ account }) => unchanged?.some(({ name }) => name === account)) ?? [];
    yield* await stage.add(ACCOUNTS, [Buffer.from(JSON.stringify({ ...restored, sessions }, null, 2))]);
    return ok(true);
  });
}

function foreign(): Status {
  return status(
    "INVALID_ARGUMENT",
    "NOT_A_BACKUP",
    "That file is not a backup of a Glowsign sign, or its start is damaged.",
    {
      hint: "Use a file from `glowsign backup` or the Backup page, without unpacking it.",
    },
  );
}

function damaged(cause: unknown): Status {
  return status("INVALID_ARGUMENT", "BACKUP_DAMAGED", "The backup is damaged or incomplete.", {
    cause,
    hint: "Nothing has been changed. Copy the file again, or use another backup.",
  });
}

function tooNew(version: string): Status {
  return status(
    "FAILED_PRECONDITION",
    "BACKUP_TOO_NEW",
    `The backup is from Glowsign ${version}, in a newer format than this one reads.`,
    {
      hint: "Nothing has been changed. Update this sign first.",
    },
  );
}

function unusable(what: string, cause?: Status): Status {
  return status("FAILED_PRECONDITION", "BACKUP_UNUSABLE", `${what} in the backup cannot be used by this Glowsign.`, {
    cause,
    hint: "Nothing has been changed. If a newer Glowsign made the backup, update this sign first.",
  });
}
