import {
  type GetWallResponse,
  type IdentifyWallRequest,
  type IdentifyWallResponse,
  WallServiceService,
  type WatchWallFramesResponse,
  type WatchWallResponse,
} from "@glowsign/proto/wall";
import { type Call, type Reply, RpcController, type Stream } from "@glowsign/rpc";
import { Clock } from "@glowsign/service";
import { err, ok, type Status, status } from "@glowsign/status";
import { Conductor } from "../conductor/conductor.js";
import { History } from "../history/history.js";
import { notify } from "../planning/requests.js";
import { toSpan } from "../requests/arguments.js";
import { NUMBERS } from "./numbers.scene.js";
import { Wall } from "./wall.js";

@RpcController(WallServiceService)
export class WallController {
  constructor(
    private readonly wall: Wall,
    private readonly conductor: Conductor,
    private readonly history: History,
    private readonly clock: Clock,
  ) {}

  getWall(): Reply<GetWallResponse> {
    // The first plan is what gives the wall its settings.
    return this.conductor.read().map(() => ({ state: this.wall.states.value }));
  }

  watchWall(_request: unknown, { signal }: Call): Stream<WatchWallResponse> {
    return this.wall.states.stream(signal, (state) => ({ state }));
  }

  /** The numbers are a test pattern that is as wide as the wall. */
  identifyWall({ durationMs: askedMs, requester }: IdentifyWallRequest): Reply<IdentifyWallResponse> {
    if (!this.wall.leader) return err(notLeading());
    const card = { id: NUMBERS, pattern: NUMBERS, message: { text: "The wall's numbers" }, urgent: true, requester };
    return toSpan(askedMs)
      .map((durationMs) => ({ ...card, durationMs, elapsedMs: 0, phaseMs: 0, patienceMs: null }))
      .asyncAndThen((notification) => this.conductor.apply(({ memory }) => notify(memory, notification)))
      .andTee(() => this.history.add(requester, "show test pattern", NUMBERS))
      .map(() => ({}));
  }

  async *watchWallFrames(_request: unknown, { signal }: Call): Stream<WatchWallFramesResponse> {
    const { previewFrames } = await import("./leader/preview.js");
    for await (const frame of previewFrames(this.wall, this.clock, signal)) yield ok({ frame });
  }
}

function notLeading(): Status {
  return status("FAILED_PRECONDITION", "NOT_LEADING", "This sign does not lead a wall.", {
    hint: "Ask the wall's leader.",
  });
}
