import { packageFacts } from "@glowsign/files";
import {
  type ConnectResponse,
  type LinkFailure,
  type Report,
  retryDelayMs,
  STEADY_STREAM_MS,
} from "@glowsign/fleet-link";
import { machineName } from "@glowsign/network";
import { HubAnswer, type HubContact } from "@glowsign/proto/membership";
import type { Status } from "@glowsign/status";
import type { SessionParts } from "../session.parts.js";
import { enrolmentFailure } from "./hub-failures.js";
import { HubConnection } from "./hub.connection.js";
import { pause } from "./pause.js";

type Parts = Pick<SessionParts, "store" | "clock" | "log">;

export interface CallListener {
  /** For `Hello`. */
  report(): Report;
  onMessage(message: ConnectResponse, connection: HubConnection): void;
  /** A stream has ended, or could not begin. */
  onEnd(failure: Status): void;
}

/** Enrols the sign if need be, and keeps a stream open, for as long as the `fleet` settings stay the same. */
export class HubCaller {
  private readonly life = new AbortController();
  private readonly calling: Promise<void>;
  private connection: HubConnection | undefined;

  constructor(
    readonly hub: HubContact,
    private isEnrolled: boolean,
    private readonly listener: CallListener,
    private readonly parts: Parts,
  ) {
    this.calling = this.keepCalling(this.life.signal);
  }

  async close(): Promise<void> {
    this.life.abort();
    await this.connection?.close();
    await this.calling;
  }

  private async keepCalling(signal: AbortSignal): Promise<void> {
    const { clock } = this.parts;
    const isClosed = (): boolean => signal.aborted;
    for (let failures = 1; !isClosed(); failures++) {
      const calledMs = clock.steadyMs();
      const connection = (this.connection = new HubConnection(this.hub, clock));
      const ending = await this.call(connection, signal);
      await connection.close();
      if (!ending || isClosed()) return;
      const { failure, retryAfterMs } = ending;
      this.listener.onEnd(failure);
      if (failure.reason === "SIGN_REVOKED" && (await this.note(HubAnswer.REVOKED))) return;
      if (failure.reason === "SUPERSEDED") await this.note(HubAnswer.SUPERSEDED);
      if (failure.reason === "SIGN_UNKNOWN") this.isEnrolled = false;
      if (clock.steadyMs() - calledMs >= STEADY_STREAM_MS) failures = 1;
      await pause(clock, retryDelayMs(failures, retryAfterMs), signal);
    }
  }

  private async call(connection: HubConnection, signal: AbortSignal): Promise<LinkFailure | undefined> {
    const name = this.hub.name.trim() || machineName();
    if (!this.isEnrolled) {
      const enrolled = await connection.enrol({ token: this.hub.token, name }, signal);
      if (enrolled.isErr()) return enrolmentFailure(enrolled.error, this.hub);
      this.isEnrolled = true;
      await this.note(HubAnswer.ENROLLED, enrolled.value);
    }
    if (signal.aborted) return undefined;
    return connection.connect({ name, version: packageFacts.version, report: this.listener.report() }, (message) => {
      if (signal.aborted) return;
      if (message.welcome) void this.note(HubAnswer.WELCOME, message.welcome);
      this.listener.onMessage(message, connection);
    });
  }

  /** Says whether the store has it. If not, the hub says the same at the next call. */
  private async note(answer: HubAnswer, { signId = "", group = "" } = {}): Promise<boolean> {
    const request = { credential: this.hub.credential, answer, signId, group };
    return (await this.parts.store.noteHubAnswer(request, { signal: this.life.signal })).isOk();
  }
}

/** It is tried once. The sign has left whether or not the hub hears of it. */
export async function sayFarewell(hub: HubContact, { clock, log }: Parts, signal: AbortSignal): Promise<void> {
  const connection = new HubConnection(hub, clock);
  const said = await connection.leave(signal);
  await connection.close();
  if (said.isErr() && said.error.failure.code !== "UNAUTHENTICATED" && !signal.aborted)
    log.info(`The hub at ${hub.url} could not be told that the sign has left, so it lists the sign as offline.`);
}
