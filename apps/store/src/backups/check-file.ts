import * as z from "zod";
import { type Entries, entriesSchema } from "@glowsign/accounts";
import { readIfPresent } from "@glowsign/files";
import { fromThrowable, ok, type ResultAsync, type Status, status } from "@glowsign/status";
import { StateFile } from "../disk/state-file.js";
import { decodeJournal, JOURNAL_VERSION } from "../records/journal-format.js";
import type { Part } from "./backup-format.js";

/** Whether this release could open the file. A journal's damaged lines are for its reader to set aside. */
export async function isReadable({ kind }: Part, path: string): Promise<boolean> {
  if (kind === "journal") {
    const { version = JOURNAL_VERSION } = decodeJournal(
      (await readIfPresent(path).unwrapOr(undefined)) ?? Buffer.alloc(0),
    );
    return version <= JOURNAL_VERSION;
  }
  if (kind !== "state") return true;
  const file = new StateFile(path, z.object({}));
  await file.load();
  return !file.damage;
}

/** Undefined if there is no such file. */
export function readJson<T>(path: string, schema: z.ZodType<T>): ResultAsync<T | undefined, Status> {
  const parse = fromThrowable(
    (bytes: Buffer) => schema.parse(JSON.parse(bytes.toString())),
    () => unreadable(path),
  );
  return readIfPresent(path).andThen((bytes) => (bytes ? parse(bytes) : ok(undefined)));
}

export function readAccounts(path: string): ResultAsync<Entries | undefined, Status> {
  return readJson(path, entriesSchema);
}

export function unreadable(path: string): Status {
  return status("DATA_LOSS", "STATE_UNREADABLE", `${path} is damaged, or from a later Glowsign.`, {
    hint: "Remove it or restore an earlier backup, and try again.",
  });
}
