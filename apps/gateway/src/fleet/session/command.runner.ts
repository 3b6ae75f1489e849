import { type Answer, type Command, toLinkFailure } from "@glowsign/fleet-link";
import { err, errAsync, type Result, type ResultAsync, type Status, status } from "@glowsign/status";
import type { SessionParts } from "../session.parts.js";
import { pause } from "./pause.js";

/** The hub may send one again a little after its expiry, by its own clock. */
const REMEMBERED_LONGER_MS = 60_000;
const MOST_REMEMBERED = 1000;
const LONGEST_CALL_MS = 30_000;
/** How long a mode is waited for after a revision, and how long while other commands wait behind it. */
const NEW_MODE_MS = { alone: 5000, holdingUp: 1000 };
const ASK_AGAIN_MS = 100;

type Parts = Pick<SessionParts, "onDemand" | "notifications" | "clock">;

/** Carries out a hub's commands, in order and each once. */
export class CommandRunner {
  private readonly known = new Map<string, { readonly answer: Promise<Answer>; readonly expiresMs: number }>();
  private last: Promise<unknown> = Promise.resolve();
  private modesChangedMs: number;

  constructor(
    private readonly parts: Parts,
    private readonly signal: AbortSignal,
    private readonly isApplying: () => boolean,
  ) {
    this.modesChangedMs = parts.clock.steadyMs();
  }

  /** A sign that has been off gets a revision and a request for one of its modes in the same breath. */
  expectNewModes(): void {
    this.modesChangedMs = this.parts.clock.steadyMs();
  }

  take(command: Command): Promise<Answer> {
    const nowMs = this.parts.clock.steadyMs();
    const known = this.known.get(command.id);
    if (known) return known.answer;
    for (const [id, { expiresMs }] of this.known)
      if (expiresMs + REMEMBERED_LONGER_MS < nowMs || this.known.size >= MOST_REMEMBERED) this.known.delete(id);

    const expiresMs = nowMs + command.expiresInMs;
    const answer: Promise<Answer> = this.last
      .then(() => this.carryOut(command, expiresMs, () => this.last !== answer))
      .then((done) => ({ commandId: command.id, failure: done.isErr() ? toLinkFailure(done.error) : undefined }));
    this.known.set(command.id, { answer, expiresMs });
    return (this.last = answer);
  }

  private async carryOut(
    command: Command,
    expiresMs: number,
    holdsUp: () => boolean,
  ): Promise<Result<unknown, Status>> {
    const { clock } = this.parts;
    for (;;) {
      const leftMs = expiresMs - clock.steadyMs();
      if (leftMs <= 0) return err(expired());
      const done = await this.ask(command, Math.min(leftMs, LONGEST_CALL_MS));
      if (this.isApplying() && !holdsUp()) this.expectNewModes();
      const mayCome = clock.steadyMs() - this.modesChangedMs < NEW_MODE_MS[holdsUp() ? "holdingUp" : "alone"];
      if (done.isOk() || !command.show || done.error.code !== "NOT_FOUND" || !mayCome) return done;
      await pause(clock, ASK_AGAIN_MS, this.signal);
    }
  }

  private ask({ show, clear, notify, dismiss, ...head }: Command, deadlineMs: number): ResultAsync<unknown, Status> {
    const { onDemand, notifications } = this.parts;
    const requester = `${head.requester} (hub)`;
    const options = { deadlineMs, signal: this.signal };
    if (show) return onDemand.show({ wish: show, requester }, options);
    if (clear) return onDemand.clear({ keepQueue: false, onlyModes: [], requester }, options);
    if (dismiss) return notifications.dismiss({ id: dismiss.id, all: dismiss.id === undefined, requester }, options);
    if (!notify) return errAsync(unknownAction());
    const { id, durationMs, urgent, ...message } = notify;
    return notifications.notify({ id, message, durationMs, urgent, requester }, options);
  }
}

function expired(): Status {
  return status("DEADLINE_EXCEEDED", "COMMAND_EXPIRED", "The command expired before the sign could carry it out.");
}

function unknownAction(): Status {
  return status("UNIMPLEMENTED", "UNKNOWN_COMMAND", "This sign does not know that command.", {
    hint: "Update Glowsign on the sign.",
  });
}
