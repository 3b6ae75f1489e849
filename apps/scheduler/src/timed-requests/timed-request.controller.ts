import { randomBytes } from "node:crypto";
import {
  type AddTimedRequestRequest,
  type AddTimedRequestResponse,
  type ListTimedRequestsResponse,
  type RemoveTimedRequestRequest,
  type RemoveTimedRequestResponse,
  type TimedRequestInfo,
  TimedRequestServiceService,
} from "@glowsign/proto/scheduling";
import { type Reply, RpcController } from "@glowsign/rpc";
import { ok, safeTry } from "@glowsign/status";
import { Conductor } from "../conductor/conductor.js";
import { History } from "../history/history.js";
import type { State } from "../planning/plan.js";
import type { TimedRequest } from "../planning/situation.js";
import { nextDue } from "../planning/timed-requests.js";
import { fromWish, toWish } from "../requests/arguments.js";
import { TimedRequestBook } from "./timed-request.book.js";
import { toRule, toTiming } from "./timing.js";

@RpcController(TimedRequestServiceService)
export class TimedRequestController {
  constructor(
    private readonly requests: TimedRequestBook,
    private readonly conductor: Conductor,
    private readonly history: History,
  ) {}

  addTimedRequest({ wish, timing, requester }: AddTimedRequestRequest): Reply<AddTimedRequestResponse> {
    const { requests, conductor, history } = this;
    return safeTry(async function* () {
      const state = yield* conductor.read();
      const request: TimedRequest = {
        id: randomBytes(4).toString("hex"),
        wish: yield* toWish(wish, requester, state.situation.modes),
        rule: yield* toRule(timing, state.situation.settings, dateOf(state)),
        skipWhenDark: timing?.skipWhenDark ?? false,
        createdEpochMs: dateOf(state),
      };
      yield* requests.put(request.id, request);
      history.add(requester, "add timed request", request.wish.target);
      return ok({ request: toInfo(request, state) });
    });
  }

  listTimedRequests(): Reply<ListTimedRequestsResponse> {
    return this.conductor
      .read()
      .map((state) => ({ requests: this.requests.all().map((request) => toInfo(request, state)) }));
  }

  removeTimedRequest({ id, requester }: RemoveTimedRequestRequest): Reply<RemoveTimedRequestResponse> {
    return this.conductor
      .read()
      .andThen(() => this.requests.withdraw(id))
      .andTee(({ wish }) => this.history.add(requester, "remove timed request", wish.target))
      .map(() => ({}));
  }
}

function toInfo(request: TimedRequest, state: State): TimedRequestInfo {
  const { id, wish } = request;
  const nextEpochMs = nextDue(request, state.memory, state.situation, dateOf(state));
  return { id, wish: fromWish(wish), timing: toTiming(request), requester: wish.requester, nextEpochMs };
}

function dateOf({ memory, situation }: State): number {
  return memory.atSteadyMs + situation.epochOffsetMs;
}
