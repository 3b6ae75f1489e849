import {
  type ListPagesResponse,
  type PageInfo,
  PageServiceService,
  type PutPageRequest,
  type PutPageResponse,
  type RemovePageRequest,
  type RemovePageResponse,
} from "@glowsign/proto/scheduling";
import { type Reply, RpcController } from "@glowsign/rpc";
import { pictureSize } from "@glowsign/settings";
import { err, ok, Result, safeTry, type Status, status } from "@glowsign/status";
import { CardShelf } from "../cards/card.shelf.js";
import { checkMessage } from "../cards/check-message.js";
import { Conductor } from "../conductor/conductor.js";
import { History } from "../history/history.js";
import type { State } from "../planning/plan.js";
import { answersTo, isPage } from "../planning/situation.js";
import { checkDuration, checkName } from "../requests/arguments.js";
import { type Page, PageBook } from "./page.book.js";

@RpcController(PageServiceService)
export class PageController {
  constructor(
    private readonly pages: PageBook,
    private readonly cards: CardShelf,
    private readonly conductor: Conductor,
    private readonly history: History,
  ) {}

  putPage(request: PutPageRequest): Reply<PutPageResponse> {
    const { pages, cards, conductor, history } = this;
    return safeTry(async function* () {
      const state = yield* conductor.read();
      const page = yield* toPage(request, state);
      const { sceneJson } = page;
      if (sceneJson !== undefined) yield* cards.check({ sceneJson }, pictureSize(state.situation.settings.display));
      yield* pages.push(page, state.situation.epochOffsetMs);
      history.add(page.requester, "push page", page.name);
      return ok({ page: toInfo(page) });
    });
  }

  listPages(): Reply<ListPagesResponse> {
    return this.conductor.read().map(() => ({ pages: this.pages.all().map(toInfo) }));
  }

  removePage({ name, requester }: RemovePageRequest): Reply<RemovePageResponse> {
    return this.conductor
      .read()
      .andThen(() => this.pages.withdraw(name))
      .andTee(() => this.history.add(requester, "remove page", name))
      .map(() => ({}));
  }
}

function toPage(request: PutPageRequest, { memory, situation }: State): Result<Page, Status> {
  const { sceneJson, requester } = request;
  if (situation.modes.some((mode) => !isPage(mode) && answersTo(request.name)(mode))) {
    const message = `"${request.name}" is the name of an instance or one of its modes.`;
    return err(status("ALREADY_EXISTS", "NAME_TAKEN", message, { hint: "Give the page another name." }));
  }
  return Result.combine([
    checkName("page name", request.name),
    sceneJson === undefined ? checkMessage(request.message) : ok(undefined),
    checkDuration("duration", request.durationMs),
    checkDuration("lifetime", request.lifetimeMs),
  ]).map(([name, message, durationMs, lifetimeMs]) => {
    const expiresEpochMs = lifetimeMs && memory.atSteadyMs + situation.epochOffsetMs + lifetimeMs;
    return { name, message, sceneJson, durationMs, expiresEpochMs, requester };
  });
}

function toInfo({ name, message, durationMs, expiresEpochMs, requester }: Page): PageInfo {
  return { name, message, durationMs, expiresEpochMs, requester };
}
