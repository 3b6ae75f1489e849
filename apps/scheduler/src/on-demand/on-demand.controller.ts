import {
  type ClearRequest,
  type ClearResponse,
  type GetOnDemandResponse,
  type ListHistoryResponse,
  type ListModesResponse,
  OnDemandServiceService,
  type ShowRequest,
  type ShowResponse,
  type SkipRequest,
  type SkipResponse,
  type WatchModesResponse,
  type WatchOnDemandResponse,
} from "@glowsign/proto/scheduling";
import { type Call, type Reply, RpcController, type Stream } from "@glowsign/rpc";
import { ok } from "@glowsign/status";
import { Conductor } from "../conductor/conductor.js";
import { History } from "../history/history.js";
import { clear, show } from "../planning/requests.js";
import { skip } from "../planning/skip.js";
import { toWish } from "../requests/arguments.js";
import { describeModes, describeOnDemand } from "./describe.js";

@RpcController(OnDemandServiceService)
export class OnDemandController {
  constructor(
    private readonly conductor: Conductor,
    private readonly history: History,
  ) {}

  show({ wish, requester }: ShowRequest): Reply<ShowResponse> {
    return this.conductor
      .apply(({ memory, situation }) =>
        toWish(wish, requester, situation.modes).andThen((checked) => show(memory, checked)),
      )
      .andTee(() => this.history.add(requester, wish?.queue ? "queue" : "show", wish?.mode))
      .map((state) => ({ state: describeOnDemand(state) }));
  }

  clear({ keepQueue, onlyModes, requester }: ClearRequest): Reply<ClearResponse> {
    let cleared: string | undefined;
    return this.conductor
      .apply((state) => {
        const [current] = state.memory.onDemand;
        const memory = clear(state.memory, keepQueue, onlyModes);
        cleared = memory.onDemand[0] === current ? undefined : current?.target;
        return ok(memory);
      })
      .andTee(() => this.history.add(requester, "clear", cleared))
      .map(() => ({ wasActive: cleared !== undefined }));
  }

  skip({ requester }: SkipRequest): Reply<SkipResponse> {
    return this.conductor
      .apply(({ memory }) => ok(skip(memory)))
      .andTee(() => this.history.add(requester, "next"))
      .map(() => ({}));
  }

  getOnDemand(): Reply<GetOnDemandResponse> {
    return this.conductor.read().map((state) => ({ state: describeOnDemand(state) }));
  }

  watchOnDemand(_request: unknown, { signal }: Call): Stream<WatchOnDemandResponse> {
    return this.conductor.watch(signal, (state) => ({ state: describeOnDemand(state) }));
  }

  listModes(): Reply<ListModesResponse> {
    return this.conductor.read().map((state) => ({ modes: describeModes(state) }));
  }

  watchModes(_request: unknown, { signal }: Call): Stream<WatchModesResponse> {
    return this.conductor.watch(signal, (state) => ({ modes: describeModes(state) }));
  }

  listHistory(): Reply<ListHistoryResponse> {
    return ok({ entries: this.history.entries });
  }
}
