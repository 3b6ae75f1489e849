import { open, rename, rm, stat } from "node:fs/promises";
import { writeFailure } from "@glowsign/files";
import {
  err,
  errAsync,
  fromPromise,
  ok,
  okAsync,
  type Result,
  type ResultAsync,
  type Status,
  status,
} from "@glowsign/status";
import { writeToStandardOutput } from "../terminal/print.js";

/** In the place of a file's name: standard output, or input. */
export const STANDARD = "-";

type Pieces = AsyncIterable<Result<Uint8Array, Status>>;

/** Gives the number of bytes. */
export type SaveBackup = (pieces: Pieces) => ResultAsync<number, Status>;

export function saverTo(path: string): SaveBackup {
  return (pieces) =>
    fromPromise(path === STANDARD ? copy(pieces, writeToStandardOutput) : saveAs(path, pieces), (cause) =>
      writeFailure(path === STANDARD ? "standard output" : path, cause),
    ).andThen((outcome) => outcome);
}

export function openBackup(path: string): ResultAsync<AsyncIterable<Uint8Array>, Status> {
  if (path === STANDARD) return okAsync(process.stdin);
  const unreadable = (cause: unknown): Status =>
    status("NOT_FOUND", "READ_FAILED", `Could not read ${path}.`, { cause });
  return fromPromise(stat(path), unreadable)
    .andThen((facts) =>
      facts.isDirectory() ? errAsync(unreadable("It is a folder.")) : fromPromise(open(path), unreadable),
    )
    .map((file) => file.createReadStream());
}

/** An earlier backup of that name stays until this one is whole. */
async function saveAs(path: string, pieces: Pieces): Promise<Result<number, Status>> {
  const there = await stat(path).catch(() => undefined);
  if (there?.isDirectory())
    return err(status("INVALID_ARGUMENT", "BAD_USAGE", `${path} is a folder.`, { hint: "Name a file in it." }));
  if (there && !there.isFile()) return writeInto(path, pieces);
  const partial = `${path}.${process.pid}.partial`;
  const file = await open(partial, "wx", 0o600);
  try {
    const copied = await copy(pieces, (piece) => file.writeFile(piece));
    if (copied.isOk()) await file.sync().then(() => rename(partial, path));
    return copied;
  } finally {
    await file.close();
    await rm(partial, { force: true });
  }
}

/** For a pipe or a device, which a rename would replace. */
async function writeInto(path: string, pieces: Pieces): Promise<Result<number, Status>> {
  const file = await open(path, "w");
  return copy(pieces, (piece) => file.writeFile(piece)).finally(() => file.close());
}

async function copy(pieces: Pieces, write: (piece: Uint8Array) => Promise<void>): Promise<Result<number, Status>> {
  let sizeBytes = 0;
  for await (const piece of pieces) {
    if (piece.isErr()) return err(piece.error);
    await write(piece.value);
    sizeBytes += piece.value.length;
  }
  return ok(sizeBytes);
}
