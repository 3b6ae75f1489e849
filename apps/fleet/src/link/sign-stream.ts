import type { ServerDuplexStream } from "@grpc/grpc-js";
import { ConnectRequest, type ConnectResponse, MISSED_HEARTBEATS, toRefusal } from "@glowsign/fleet-link";
import type { Clock } from "@glowsign/service";
import { err, fromThrowable, type Result, type ResultAsync, type Status, status } from "@glowsign/status";
import { Allowance } from "./allowance.js";

export const HEARTBEAT_MS = 30_000;
const LARGEST_MESSAGE_BYTES = 512 * 1024;
const HELLO_WITHIN_MS = 10_000;
const MESSAGES_PER_SECOND = 50;
const BYTES_PER_SECOND = 1024 * 1024;
const MOST_UNREAD = 1000;

/** Messages come undecoded, so that their size is known. */
export type LinkCall = ServerDuplexStream<Buffer, ConnectResponse>;
export type Outcome = Result<unknown, Status> | ResultAsync<unknown, Status>;

export interface StreamListener {
  readonly onMessage: (message: ConnectRequest) => Outcome;
  readonly onEnd: (failure: Status | undefined) => void;
}

/**
 * One sign's stream, with its limits. All that is done for it is done in turn, and the next message is not read until
 * then. Any failure ends it: the sign calls again, and starts from the wanted state.
 */
export class SignStream {
  isOpen = true;
  private turn = Promise.resolve();
  private hasSpoken = false;
  private heardMs: number;
  private sentMs: number;
  private readonly messages: Allowance;
  private readonly bytes: Allowance;

  constructor(
    private readonly call: LinkCall,
    private readonly clock: Clock,
    private readonly listener: StreamListener,
  ) {
    this.heardMs = this.sentMs = clock.steadyMs();
    this.messages = new Allowance(MESSAGES_PER_SECOND, this.heardMs);
    this.bytes = new Allowance(BYTES_PER_SECOND, this.heardMs);
    call.on("data", (bytes: Buffer) => {
      call.pause();
      this.inTurn(() => this.decode(bytes).match<Outcome>(listener.onMessage, err));
      void this.turn.then(() => call.resume());
    });
    call.once("end", () => void this.turn.then(() => this.end()));
    call.once("cancelled", () => this.end());
  }

  /** A host, with no port. */
  get address(): string {
    return this.call.getPeer().replace(/:\d+$/, "");
  }

  /** It is skipped if the stream has ended by then. */
  inTurn(task: () => Outcome): void {
    this.turn = this.turn
      .then(async () => {
        const outcome = this.isOpen ? await task() : undefined;
        if (outcome?.isErr()) this.end(outcome.error);
      })
      .catch((cause: unknown) => this.end(status("INTERNAL", "BUG", "The hub failed unexpectedly.", { cause })));
  }

  /** Resolves when the task under way has ended. */
  settled(): Promise<void> {
    return this.turn;
  }

  send(message: ConnectResponse): void {
    if (!this.isOpen) return;
    this.sentMs = this.clock.steadyMs();
    this.call.write(message);
    if (this.call.writableLength > MOST_UNREAD) this.end(misuse("The sign does not read what it is sent."));
  }

  /** Called every few seconds, for all streams from one timer. */
  keepAlive(nowMs: number): void {
    const patienceMs = this.hasSpoken ? HEARTBEAT_MS * MISSED_HEARTBEATS : HELLO_WITHIN_MS;
    if (nowMs - this.heardMs > patienceMs) this.end(misuse(`The sign has said nothing for ${patienceMs / 1000} s.`));
    else if (nowMs - this.sentMs >= HEARTBEAT_MS) this.send({ heartbeat: {} });
  }

  end(failure?: Status, retryAfterMs = 0): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    if (failure) this.call.emit("error", toRefusal(failure, retryAfterMs));
    else if (!this.call.cancelled) this.call.end();
    this.listener.onEnd(failure);
  }

  private decode(bytes: Buffer): Result<ConnectRequest, Status> {
    this.heardMs = this.clock.steadyMs();
    this.hasSpoken = true;
    if (bytes.length > LARGEST_MESSAGE_BYTES) return err(misuse("A message may have 512 KiB at most."));
    if (!this.messages.take(1, this.heardMs) || !this.bytes.take(bytes.length, this.heardMs))
      return err(misuse(`A sign may send ${MESSAGES_PER_SECOND} messages and 1 MiB a second.`));
    return decodeRequest(bytes);
  }
}

const decodeRequest = fromThrowable(
  (bytes: Buffer) => ConnectRequest.decode(bytes),
  () => misuse("A message cannot be read."),
);

export function misuse(message: string): Status {
  return status("INVALID_ARGUMENT", "LINK_MISUSED", message);
}
