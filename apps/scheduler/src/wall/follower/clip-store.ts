import { MAX_CLIP_BYTES, unpackClip } from "@glowsign/playback";
import type { BlobChunk } from "@glowsign/proto/common";
import { MAX_LAYERS } from "@glowsign/raster";
import { BlobReceiver } from "@glowsign/rpc";
import { err, ok, type Result, type Status } from "@glowsign/status";
import { malformed } from "../link/messages.js";

/** What a leader may ask a follower's display to hold, unpacked. */
const MOST_BYTES = 256 * 1024 * 1024;
/** About what a layer weighs without its pixels. */
const LAYER_BYTES = 1024;

export interface HeldClip {
  readonly bytes: Buffer;
  readonly weightBytes: number;
}

/** The clips that one session has from the leader. Each was unpacked once, to see that it is safe to draw. */
export class ClipStore {
  private readonly receiver = new BlobReceiver();
  private arrivingBytes = 0;

  constructor(public clips: ReadonlyMap<string, HeldClip>) {}

  async add(chunk: BlobChunk): Promise<Result<void, Status>> {
    this.arrivingBytes += chunk.data.length + LAYER_BYTES;
    if (this.arrivingBytes > 2 * MAX_CLIP_BYTES) return err(malformed("a clip is too large"));
    const blob = this.receiver.add(chunk);
    if (!blob) return ok();
    this.arrivingBytes = 0;

    const clip = await unpackClip(blob);
    if (clip.isErr() || clip.value.layers.length > MAX_LAYERS) return err(malformed("a clip is damaged"));
    const weightBytes = clip.value.layers.reduce(
      (sum, { bitmap }) => sum + LAYER_BYTES + (bitmap?.rgb.length ?? 0) + (bitmap?.alpha.length ?? 0),
      LAYER_BYTES + blob.bytes.length,
    );
    this.clips = new Map(this.clips).set(blob.hash, { bytes: blob.bytes, weightBytes });
    const totalBytes = [...this.clips.values()].reduce((sum, held) => sum + held.weightBytes, 0);
    return totalBytes > MOST_BYTES ? err(malformed(`its clips come to over ${MOST_BYTES / 2 ** 20} MB`)) : ok();
  }

  keepOnly(hashes: ReadonlySet<string>): void {
    this.clips = new Map([...this.clips].filter(([hash]) => hashes.has(hash)));
  }
}
