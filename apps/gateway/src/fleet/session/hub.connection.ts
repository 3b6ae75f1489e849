import type { Client, ClientDuplexStream, ServiceError, StatusObject } from "@grpc/grpc-js";
import {
  type ConnectRequest,
  type ConnectResponse,
  credentialMetadata,
  type EnrolRequest,
  type EnrolResponse,
  type Hello,
  type LinkFailure,
  LinkServiceService,
  MISSED_HEARTBEATS,
} from "@glowsign/fleet-link";
import type { HubContact } from "@glowsign/proto/membership";
import type { Cancel, Clock } from "@glowsign/service";
import { err, ok, type Result } from "@glowsign/status";
import { dial } from "./dial.js";
import { endingOf, hubSilent } from "./hub-failures.js";

const CALL_DEADLINE_MS = 20_000;
/** Until the hub has said how often it wants one. */
const FIRST_HEARTBEAT_MS = 10_000;
const SHORTEST_HEARTBEAT_MS = 1000;
const PARTING_MS = 500;

interface UnaryMethod<Request, Response> {
  readonly path: string;
  readonly requestSerialize: (request: Request) => Buffer;
  readonly responseDeserialize: (bytes: Buffer) => Response;
}

/** One connection to a hub. It is never used again after a failure, so that a load balancer can choose afresh. */
export class HubConnection {
  private readonly client: Client;
  private stream: ClientDuplexStream<ConnectRequest, ConnectResponse> | undefined;
  private ended: Promise<LinkFailure> | undefined;
  private heartbeatMs = FIRST_HEARTBEAT_MS;
  private heardMs = 0;
  private sentMs = 0;
  private cancelPulse: Cancel | undefined;

  constructor(
    private readonly hub: HubContact,
    private readonly clock: Clock,
  ) {
    this.client = dial(hub);
  }

  /** Whether all that was sent has left. */
  get hasRoom(): boolean {
    return this.stream?.writableLength === 0;
  }

  enrol(request: EnrolRequest, signal: AbortSignal): Promise<Result<EnrolResponse, LinkFailure>> {
    return this.call(LinkServiceService.enrol, request, signal);
  }

  leave(signal: AbortSignal): Promise<Result<unknown, LinkFailure>> {
    return this.call(LinkServiceService.leave, {}, signal);
  }

  /** Resolves when the stream has ended, which it never does for a good reason. */
  connect(hello: Hello, onMessage: (message: ConnectResponse) => void): Promise<LinkFailure> {
    const { path, requestSerialize, responseDeserialize } = LinkServiceService.connect;
    const metadata = credentialMetadata(this.hub.credential);
    const stream = this.client.makeBidiStreamRequest(path, requestSerialize, responseDeserialize, metadata);
    this.stream = stream;
    this.heardMs = this.clock.steadyMs();
    this.send({ hello });
    return (this.ended = new Promise((resolve) => {
      const end = (ending: LinkFailure): void => {
        this.cancelPulse?.();
        this.stream = undefined;
        resolve(ending);
        stream.cancel();
      };
      stream.on("error", () => undefined).once("status", (ending: StatusObject) => end(endingOf(ending, this.hub)));
      stream.on("data", (message: ConnectResponse) => {
        if (!this.stream) return;
        this.heardMs = this.clock.steadyMs();
        if (message.welcome) {
          this.heartbeatMs = Math.max(message.welcome.heartbeatMs, SHORTEST_HEARTBEAT_MS);
          this.pulse(end);
        }
        onMessage(message);
      });
      this.pulse(end);
    }));
  }

  send(message: ConnectRequest): void {
    if (!this.stream?.writable) return;
    this.sentMs = this.clock.steadyMs();
    this.stream.write(message);
  }

  /** What has been sent gets a moment to leave. */
  async close(): Promise<void> {
    const { stream } = this;
    if (stream) {
      // Real time, since a process that is stopping waits for this.
      const timer = setTimeout(() => stream.cancel(), PARTING_MS);
      stream.end();
      await this.ended;
      clearTimeout(timer);
    }
    this.client.close();
  }

  /** One timer for both directions. A message in either only moves what it finds when it next runs. */
  private pulse(end: (ending: LinkFailure) => void): void {
    this.cancelPulse?.();
    const patienceMs = this.heartbeatMs * MISSED_HEARTBEATS;
    const nowMs = this.clock.steadyMs();
    if (nowMs - this.heardMs >= patienceMs) {
      end(hubSilent(this.hub, patienceMs));
      return;
    }
    if (nowMs - this.sentMs >= this.heartbeatMs) this.send({ heartbeat: {} });
    const dueMs = Math.min(this.sentMs + this.heartbeatMs, this.heardMs + patienceMs);
    this.cancelPulse = this.clock.after(Math.max(dueMs - nowMs, 1), () => this.pulse(end));
  }

  private call<Request, Response>(
    { path, requestSerialize, responseDeserialize }: UnaryMethod<Request, Response>,
    request: Request,
    signal: AbortSignal,
  ): Promise<Result<Response, LinkFailure>> {
    return new Promise((resolve) => {
      const pending = this.client.makeUnaryRequest(
        path,
        requestSerialize,
        responseDeserialize,
        request,
        credentialMetadata(this.hub.credential),
        { deadline: Date.now() + CALL_DEADLINE_MS },
        (error: ServiceError | null, response?: Response) => {
          signal.removeEventListener("abort", cancel);
          resolve(error ? err(endingOf(error, this.hub)) : ok(response as Response));
        },
      );
      const cancel = (): void => pending.cancel();
      signal.addEventListener("abort", cancel);
    });
  }
}
