import { Injectable } from "@nestjs/common";
import { DisplayClient } from "@glowsign/rpc";
import { SharedFrames } from "./shared-frames.js";

const MAX_FRAMES_PER_SECOND = 60;

@Injectable()
export class FrameFeed extends SharedFrames {
  constructor(display: DisplayClient) {
    super((signal) => display.watchFrames({ maxFramesPerSecond: MAX_FRAMES_PER_SECOND }, { signal }));
  }
}
