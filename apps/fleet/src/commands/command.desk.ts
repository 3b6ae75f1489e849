import { Injectable } from "@nestjs/common";
import type { AnswerState, CommandAnswer, CommandReply, CommandsReply, CommandSummary } from "@glowsign/api";
import { cutShort } from "@glowsign/fleet-link";
import { isoTime, toProblem } from "@glowsign/http";
import { Clock } from "@glowsign/service";
import { err, ok, ResultAsync, safeTryOn, type Status, status } from "@glowsign/status";
import { type FleetSign, groupIn, signIn } from "../signs/fleet.js";
import { Roster } from "../signs/roster.js";
import { pageOf, type PageWish } from "../signs/search.js";
import { Database } from "../storage/database.js";
import { randomId } from "../storage/ids.js";
import { KEYS } from "../storage/layout.js";
import {
  type Action,
  answersTo,
  type Command,
  commandOf,
  countsOfCommand,
  isFor,
  liveCommands,
  subjectOf,
  type Target,
} from "./command.js";

const RECENT_KEPT = 100;
const KEPT_FOR_MS = 7 * 86_400_000;
const LOOK_EVERY_MS = 25;
const ANSWER_ORDER: readonly AnswerState[] = ["failed", "expired", "pending", "done"];

export interface Order {
  readonly target: Target;
  readonly action: Action;
  readonly author: string;
  readonly expiresInMs: number;
  readonly waitMs: number;
}

export interface AnswersWish extends PageWish {
  readonly state?: AnswerState;
}

@Injectable()
export class CommandDesk {
  constructor(
    private readonly database: Database,
    private readonly roster: Roster,
    private readonly clock: Clock,
  ) {}

  issue({ target, action, author, expiresInMs, waitMs }: Order): ResultAsync<CommandReply, Status> {
    return safeTryOn(this, async function* () {
      const fleet = yield* this.roster.read();
      if (target.startsWith("sign:")) yield* signIn(fleet, target.slice("sign:".length));
      if (target.startsWith("group:")) yield* groupIn(fleet, target.slice("group:".length));
      const signs = [...fleet.signs.values()].filter(({ sign }) => isFor(target, sign));
      const sequence = yield* this.database.ask((redis) => redis.incr(KEYS.sequence));
      const createdEpochMs = this.clock.epochMs();
      const undone = toUndo(action, signs, yield* liveCommands(this.database, createdEpochMs));
      const expiresEpochMs = Math.max(createdEpochMs + expiresInMs, ...undone.map((each) => each.expiresEpochMs));
      const times = { createdEpochMs, expiresEpochMs };
      const command = { id: randomId(), sequence, target, action, author, total: signs.length, ...times };
      yield* this.store(command);

      const online = signs.filter(({ isOnline }) => isOnline).length;
      const untilMs = this.clock.steadyMs() + waitMs;
      while (this.clock.steadyMs() < untilMs) {
        const [done = 0, failed = 0] = yield* this.database.some(countsOfCommand(command.id), ["done", "failed"]);
        if (done + failed >= online) break;
        await new Promise<void>((resolve) => this.clock.after(LOOK_EVERY_MS, resolve));
      }
      return await this.read(command.id, { offset: 0, limit: 100 });
    });
  }

  list(): ResultAsync<CommandsReply, Status> {
    return this.database
      .ask((redis) => redis.lrange(KEYS.recentCommands, 0, RECENT_KEPT - 1))
      .andThen((ids) => ResultAsync.combine(ids.map((id) => this.find(id))))
      .map((found) => ({ commands: found.flatMap((each) => each?.summary ?? []) }));
  }

  read(id: string, wish: AnswersWish): ResultAsync<CommandReply, Status> {
    return safeTryOn(this, async function* () {
      const found = yield* this.find(id);
      if (!found) return err(status("NOT_FOUND", "COMMAND_UNKNOWN", "No recent command has that id."));
      const { target, expiresEpochMs } = found.command;
      const stored = yield* this.database.all(answersTo(id));
      const silence = expiresEpochMs > this.clock.epochMs() ? "pending" : "expired";
      const answers = [...(yield* this.roster.read()).signs.values()]
        .filter(({ sign }) => stored.has(sign.id) || (isFor(target, sign) && sign.enrolledEpochMs < expiresEpochMs))
        .map(({ sign, name }): CommandAnswer => {
          const answer = stored.get(sign.id);
          const state = answer ? (answer.failure ? "failed" : "done") : silence;
          return { sign_id: sign.id, name, state, error: answer?.failure ? toProblem(answer.failure) : null };
        })
        .filter(({ state }) => wish.state === undefined || state === wish.state)
        .sort((a, b) => ANSWER_ORDER.indexOf(a.state) - ANSWER_ORDER.indexOf(b.state));
      const { page, nextOffset } = pageOf(answers, wish);
      return ok({ ...found.summary, answers: page, next_offset: nextOffset });
    });
  }

  private store(command: Command): ResultAsync<unknown, Status> {
    const { id, target, action, author, createdEpochMs, expiresEpochMs } = command;
    return this.database.transact(this, async function* (change) {
      change.set(commandOf(id), "command", command);
      change.set(countsOfCommand(id), "open", 1);
      change.run("PEXPIRE", commandOf(id).key, KEPT_FOR_MS);
      change.run("ZREMRANGEBYSCORE", KEYS.liveCommands, 0, createdEpochMs);
      change.run("ZADD", KEYS.liveCommands, expiresEpochMs, id);
      // One that drops off the list is kept only for the signs that have yet to get it.
      const oldId = yield* this.database.ask((redis) => redis.lindex(KEYS.recentCommands, RECENT_KEPT - 1));
      const old = oldId === null ? undefined : yield* this.database.get(commandOf(oldId), "command");
      if (old) change.run("PEXPIRE", commandOf(old.id).key, Math.ceil(old.expiresEpochMs - createdEpochMs));
      change.run("LPUSH", KEYS.recentCommands, id);
      change.run("LTRIM", KEYS.recentCommands, 0, RECENT_KEPT - 1);
      change.announce({ kind: "command", command });
      change.audit({
        actor: author,
        action: `command.${action.kind}`,
        target,
        detail: cutShort(subjectOf(action) ?? "", 200),
      });
      return ok();
    });
  }

  private find(id: string): ResultAsync<{ command: Command; summary: CommandSummary } | undefined, Status> {
    return ResultAsync.combine([
      this.database.get(commandOf(id), "command"),
      this.database.some(countsOfCommand(id), ["done", "failed"]),
    ]).map(([command, [done = 0, failed = 0]]) => command && { command, summary: toSummary(command, done, failed) });
  }
}

/** An action has to outlast these, or a sign that comes back late would get an alarm and miss its all-clear. */
function toUndo(action: Action, signs: readonly FleetSign[], live: readonly Command[]): Command[] {
  const isUndone = ({ id, action: earlier }: Command): boolean =>
    earlier.kind === "notify"
      ? action.kind === "dismiss" && [undefined, earlier.id ?? id].includes(action.id)
      : earlier.kind === "show" && action.kind === "clear";
  return live.filter((command) => isUndone(command) && signs.some(({ sign }) => isFor(command.target, sign)));
}

function toSummary(command: Command, done: number, failed: number): CommandSummary {
  const { id, action, target, author, total } = command;
  return {
    id,
    action: action.kind,
    subject: subjectOf(action) ?? null,
    target,
    author,
    created_at: isoTime(command.createdEpochMs),
    expires_at: isoTime(command.expiresEpochMs),
    total: Math.max(total, done + failed),
    done,
    failed,
  };
}
