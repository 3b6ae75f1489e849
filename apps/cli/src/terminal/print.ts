import { writeFailure } from "@glowsign/files";
import { err, fromPromise, ok, type ResultAsync, type Status, toStatus } from "@glowsign/status";

/** A command's result. It fails if that is lost, as on a full disk, but not if a reader such as `head` leaves early. */
export function print(content: string | Uint8Array): ResultAsync<undefined, Status> {
  return fromPromise(writeToStandardOutput(content), toStatus).orElse((failure) =>
    failure.reason === "EPIPE" ? ok(undefined) : err(writeFailure("standard output", failure)),
  );
}

export function writeToStandardOutput(content: string | Uint8Array): Promise<undefined> {
  return new Promise((resolve, reject) => {
    process.stdout.write(content, (failure) => (failure ? reject(failure) : resolve(undefined)));
  });
}
