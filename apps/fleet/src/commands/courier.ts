import { Injectable } from "@nestjs/common";
import { type Answer, fromLinkFailure } from "@glowsign/fleet-link";
import { Clock } from "@glowsign/service";
import { ok, okAsync, ResultAsync, type Status } from "@glowsign/status";
import { type Link, Links } from "../link/link.js";
import { Database } from "../storage/database.js";
import { News } from "../storage/news.js";
import { answersTo, type Command, countsOfCommand, isFor, liveCommands, toLinkCommand } from "./command.js";

/** An answer may be this much later than its command's expiry. */
const ANSWER_GRACE_MS = 60_000;

/** Takes commands to this replica's signs, and their answers back. */
@Injectable()
export class Courier {
  /** Those that have not expired. They are read when a sign first calls, and again after any new one. */
  private live: ResultAsync<Command[], Status> | undefined;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    links: Links,
    news: News,
  ) {
    news.on("command", ({ command }) => {
      this.forget();
      for (const link of links.values()) {
        if (!isFor(command.target, link.sign)) continue;
        link.stream.inTurn(() => {
          this.send(link, command);
          return ok();
        });
      }
    });
  }

  forget(): void {
    this.live = undefined;
  }

  /** Sends what the sign has missed. */
  catchUp(link: Link): ResultAsync<void, Status> {
    this.live ??= liveCommands(this.database, this.clock.epochMs()).orTee(() => this.forget());
    return this.live.andThen((live) => {
      const nowEpochMs = this.clock.epochMs();
      const due = live.filter(({ target, expiresEpochMs }) => expiresEpochMs > nowEpochMs && isFor(target, link.sign));
      return ResultAsync.combine(due.map(({ id }) => this.database.get(answersTo(id), link.sign.id))).map((answers) => {
        for (const [index, command] of due.entries()) if (!answers[index]) this.send(link, command);
      });
    });
  }

  /** A sign can answer only what it was sent, and only once. */
  note(link: Link, { commandId, failure }: Answer): ResultAsync<unknown, Status> {
    if (!link.unanswered.delete(commandId)) return okAsync();
    const answers = answersTo(commandId);
    return this.database.write((change) => {
      // Without this, an answer could bring back a hash that has expired, and it would stay for ever.
      change.expectAboveZero(countsOfCommand(commandId), "open");
      change.expect(answers, link.sign.id, undefined);
      change.set(answers, link.sign.id, { failure: failure && fromLinkFailure(failure) });
      change.add(countsOfCommand(commandId), failure ? "failed" : "done", 1);
    });
  }

  private send({ stream, unanswered }: Link, command: Command): void {
    const nowEpochMs = this.clock.epochMs();
    if (unanswered.has(command.id)) return;
    for (const [id, expiresEpochMs] of unanswered)
      if (expiresEpochMs + ANSWER_GRACE_MS < nowEpochMs) unanswered.delete(id);
    unanswered.set(command.id, command.expiresEpochMs);
    stream.send({ command: toLinkCommand(command, nowEpochMs) });
  }
}
