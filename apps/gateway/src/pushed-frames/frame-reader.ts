import { Transform, type TransformCallback } from "node:stream";
import { FRAME_HEADER_BYTES, FRAME_VERSION, readFrameHeader } from "@glowsign/api";
import { BODY_LIMIT_BYTES, Refusal } from "@glowsign/http";
import { status } from "@glowsign/status";
import type { PushedFrame } from "./frame.pusher.js";

/** Turns a stranger's stream of bytes into frames. It fails with a `Refusal`. */
export class FrameReader extends Transform {
  private pending: Buffer = Buffer.alloc(0);

  constructor() {
    super({ readableObjectMode: true, readableHighWaterMark: 1 });
  }

  override _transform(piece: Buffer, _encoding: BufferEncoding, done: TransformCallback): void {
    this.pending = Buffer.concat([this.pending, piece]);
    done(this.takeFrames());
  }

  override _flush(done: TransformCallback): void {
    done(this.pending.length > 0 ? malformed("The stream ends within a frame.") : null);
  }

  private takeFrames(): Refusal | undefined {
    while (this.pending.length >= FRAME_HEADER_BYTES) {
      const { version, width, height, end } = readFrameHeader(this.pending);
      if (version !== FRAME_VERSION) return malformed(`A frame has to start with the byte ${FRAME_VERSION}.`);
      if (end > BODY_LIMIT_BYTES) return malformed(`A frame of ${width}x${height} is past the limit of 1 MB.`);
      if (this.pending.length < end) break;
      const rgb = this.pending.subarray(FRAME_HEADER_BYTES, end);
      if (rgb.length > 0) this.push({ width, height, rgb } satisfies PushedFrame);
      this.pending = this.pending.subarray(end);
    }
    return undefined;
  }
}

function malformed(message: string): Refusal {
  const hint = "The stream has the format that GET /display/frames gives.";
  return new Refusal(status("INVALID_ARGUMENT", "INVALID_REQUEST", message, { hint }));
}
