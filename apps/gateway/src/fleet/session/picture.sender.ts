import { toPicture, type WatchPicture } from "@glowsign/fleet-link";
import type { Frame } from "@glowsign/proto/display";
import { Latest } from "@glowsign/rpc";
import { follow } from "../../events/follow.js";
import type { SessionParts } from "../session.parts.js";
import type { HubConnection } from "./hub.connection.js";
import { Lease } from "./lease.js";
import { pause } from "./pause.js";

/** Half of what a stream may carry, so that the rest always has room. */
const MOST_FRAMES_PER_SECOND = 25;
const MOST_BYTES_PER_MS = 512;
const AWAIT_ROOM_MS = 50;

/** Sends the picture while the hub asks for it. A slow line gets fewer frames, and always the last. */
export class PictureSender {
  private readonly newest = new Latest<Frame>();
  private readonly lease: Lease;

  constructor(
    private readonly connection: HubConnection,
    private readonly parts: Pick<SessionParts, "display" | "clock">,
    private readonly signal: AbortSignal,
  ) {
    this.lease = new Lease(parts.clock, signal);
    void this.keepSending();
  }

  watch({ leaseMs, maxFramesPerSecond: asked }: WatchPicture): void {
    const { display } = this.parts;
    const take = (frame: Frame | undefined): void => frame && this.newest.set(frame);
    const term = leaseMs > 0 ? this.lease.extend(leaseMs) : undefined;
    const maxFramesPerSecond = Math.min(asked || MOST_FRAMES_PER_SECOND, MOST_FRAMES_PER_SECOND);
    if (term) {
      follow(
        (options) => display.watchFrames({ maxFramesPerSecond }, options),
        term,
        (message) => take(message.unwrapOr(undefined)?.frame),
      );
    } else {
      void display.getFrame({}, { signal: this.signal }).then((got) => take(got.unwrapOr(undefined)?.frame));
    }
  }

  private async keepSending(): Promise<void> {
    const { connection, parts, signal } = this;
    for await (const frame of this.newest.watch(signal)) {
      if (connection.hasRoom) {
        const picture = toPicture(frame);
        connection.send({ picture });
        const gapMs = Math.max(1000 / MOST_FRAMES_PER_SECOND, picture.deflatedRgb.length / MOST_BYTES_PER_MS);
        await pause(parts.clock, gapMs, signal);
      } else {
        this.newest.set(this.newest.value ?? frame);
        await pause(parts.clock, AWAIT_ROOM_MS, signal);
      }
    }
  }
}
