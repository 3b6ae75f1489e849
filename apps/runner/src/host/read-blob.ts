import type { BlobChunk } from "@glowsign/proto/common";
import { BlobReceiver } from "@glowsign/rpc";
import { err, ok, type Result, type Status } from "@glowsign/status";

/** The one file that a stream of the store's carries. It fails with `cutShort` if the stream ends before the file. */
export async function readBlob(
  stream: AsyncIterable<Result<{ readonly chunk?: BlobChunk }, Status>>,
  cutShort: Status,
): Promise<Result<Buffer, Status>> {
  const receiver = new BlobReceiver();
  for await (const message of stream) {
    if (message.isErr()) return err(message.error);
    const blob = message.value.chunk && receiver.add(message.value.chunk);
    if (blob) return ok(blob.bytes);
  }
  return err(cutShort);
}
