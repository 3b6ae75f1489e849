import { setTimeout as sleep } from "node:timers/promises";
import type { Frame } from "@glowsign/playback";
import {
  DisplayServiceService,
  type Frame as FrameMessage,
  type GetDisplayStatusResponse,
  type GetFrameResponse,
  type WatchDisplayStatusResponse,
  type PutFrameRequest,
  type PutFrameResponse,
  type WatchFramesRequest,
  type WatchFramesResponse,
} from "@glowsign/proto/display";
import { type Call, type Reply, RpcController, type Stream, toFailure } from "@glowsign/rpc";
import { err, ok, status } from "@glowsign/status";
import { Outputs } from "../outputs/outputs.js";
import { Player } from "./player.js";

const MOST_PREVIEW_FRAMES_PER_SECOND = 60;

@RpcController(DisplayServiceService)
export class DisplayController {
  constructor(
    private readonly player: Player,
    private readonly outputs: Outputs,
  ) {}

  getDisplayStatus(): Reply<GetDisplayStatusResponse> {
    return ok(this.status());
  }

  watchDisplayStatus(_request: unknown, { signal }: Call): Stream<WatchDisplayStatusResponse> {
    return this.player.changes.views(signal, () => ({ status: this.status() }));
  }

  getFrame(): Reply<GetFrameResponse> {
    const frame = this.player.frames.value;
    return ok({ frame: frame && copyOf(frame) });
  }

  putFrame({ lease, width, height, rgb }: PutFrameRequest): Reply<PutFrameResponse> {
    const sign = this.player.program;
    const [size, signSize, byteCount] = [`${width}x${height}`, `${sign.width}x${sign.height}`, width * height * 3];
    if (size !== signSize || rgb.length !== byteCount) {
      const message =
        size === signSize
          ? `A frame of ${size} has ${byteCount} bytes, and this one has ${rgb.length}.`
          : `The frame is ${size}, and the sign is ${signSize}.`;
      const hint = "Send red, green and blue for each pixel, at the size that the sign's status gives.";
      return err(status("INVALID_ARGUMENT", "FRAME_SIZE", message, { hint }));
    }
    this.player.put(lease, rgb);
    return ok({});
  }

  async *watchFrames({ maxFramesPerSecond }: WatchFramesRequest, { signal }: Call): Stream<WatchFramesResponse> {
    const gapMs = 1000 / Math.min(maxFramesPerSecond || Infinity, MOST_PREVIEW_FRAMES_PER_SECOND);
    for await (const frame of this.player.frames.watch(signal)) {
      const rested = sleep(gapMs, undefined, { ref: false });
      yield ok({ frame: copyOf(frame) });
      await rested;
    }
  }

  private status(): GetDisplayStatusResponse {
    const { turn, next } = this.player.turns();
    const { width, height } = this.player.program;
    return {
      turn,
      next,
      brightness: this.player.frames.value?.brightness ?? 0,
      size: { width, height },
      outputs: this.outputs.health().map(({ name, trouble }) => ({ name, error: trouble && toFailure(trouble) })),
    };
  }
}

function copyOf({ width, height, rgb, brightness }: Frame): FrameMessage {
  return { width, height, rgb: Buffer.from(rgb), brightness };
}
