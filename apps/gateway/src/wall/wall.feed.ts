import { Injectable } from "@nestjs/common";
import { WallClient } from "@glowsign/rpc";
import { SharedFrames } from "../display/shared-frames.js";

@Injectable()
export class WallFeed extends SharedFrames {
  constructor(scheduler: WallClient) {
    super((signal) => scheduler.watchWallFrames({}, { signal }));
  }
}
