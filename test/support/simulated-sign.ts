import { randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import {
  type ChannelCredentials,
  Client,
  type ClientDuplexStream,
  credentials,
  type StatusObject,
} from "@grpc/grpc-js";
import {
  type Command,
  type ConnectRequest,
  type ConnectResponse,
  credentialMetadata,
  type Failure,
  fromRefusal,
  type LinkFailure,
  LinkServiceService,
  Report,
  retryDelayMs,
  STEADY_STREAM_MS,
  type WantedState,
} from "@glowsign/fleet-link";

export const makeCredential = (): string => randomBytes(32).toString("base64url");

export interface SimulatedSignOptions {
  readonly name: string;
  readonly token: string;
  /** It takes the next at each call, as behind a load balancer. */
  readonly addresses: readonly string[];
  readonly credential?: string;
  readonly channel?: ChannelCredentials;
  /** Tests shorten the protocol's waits between calls by this factor. */
  readonly haste?: number;
  /** What becomes of a wanted state. By default it is applied. */
  readonly judge?: (wanted: WantedState) => "apply" | "ignore" | Failure;
  /** Undefined for a command that was done. */
  readonly obey?: (command: Command) => Failure | undefined;
  readonly onMessage?: (message: ConnectResponse, sign: SimulatedSign) => void;
}

/** The sign's end of link.proto, on a connection of its own, with no panel behind it. */
export class SimulatedSign {
  id = "";
  isOnline = false;
  running: WantedState | undefined;
  report = Report.create({ width: 128, height: 32 });
  readonly credential: string;
  readonly wanted: WantedState[] = [];
  readonly commands: Command[] = [];
  /** The reasons for which its calls have ended. */
  readonly endings: string[] = [];
  private stream: ClientDuplexStream<ConnectRequest, ConnectResponse> | undefined;
  private client: Client | undefined;
  private heartbeat: NodeJS.Timeout | undefined;
  private life = new AbortController();
  private living = Promise.resolve();

  constructor(private readonly options: SimulatedSignOptions) {
    this.credential = options.credential ?? makeCredential();
  }

  /** The patches that it runs. */
  get config(): unknown[] {
    return this.running?.patches.map(({ json }) => JSON.parse(json) as unknown) ?? [];
  }

  start(): this {
    this.life = new AbortController();
    this.living = this.live(this.life.signal);
    return this;
  }

  stop(): Promise<void> {
    this.life.abort();
    this.stream?.cancel();
    this.client?.close();
    return this.living;
  }

  send(message: ConnectRequest): void {
    this.stream?.write(message);
    this.heartbeat?.refresh();
  }

  tell(changes: Partial<Report>): void {
    this.report = { ...this.report, ...changes };
    this.send({ report: this.report });
  }

  /** Undefined if it succeeded. */
  call(method: "enrol" | "leave", given?: Client): Promise<LinkFailure | undefined> {
    const client = given ?? this.dial(0);
    const { path, requestSerialize } = LinkServiceService[method];
    const metadata = credentialMetadata(this.credential);
    return new Promise((resolve) =>
      client.makeUnaryRequest(
        path,
        requestSerialize,
        (bytes) => bytes,
        this.options,
        metadata,
        (error) => {
          if (!given) client.close();
          resolve(error ? fromRefusal(error) : undefined);
        },
      ),
    );
  }

  private async live(signal: AbortSignal): Promise<void> {
    let mustEnrol = this.id === "";
    for (let calls = 0, failures = 1; !signal.aborted; calls++, failures++) {
      const client = (this.client = this.dial(calls));
      const calledAtMs = performance.now();
      const refusal: LinkFailure | undefined = mustEnrol ? await this.call("enrol", client) : undefined;
      const ending: LinkFailure | undefined = refusal ?? (await this.connect(client, signal));
      client.close();
      if (!ending) return;
      const { reason } = ending.failure;
      this.endings.push(reason);
      if (reason === "SIGN_REVOKED") return;
      mustEnrol = refusal !== undefined || reason === "SIGN_UNKNOWN";
      if (performance.now() - calledAtMs > STEADY_STREAM_MS) failures = 1;
      const delayMs = retryDelayMs(failures, ending.retryAfterMs) / (this.options.haste ?? 1);
      await sleep(delayMs, undefined, { signal }).catch(() => undefined);
    }
  }

  private dial(calls: number): Client {
    const { addresses, channel = credentials.createInsecure() } = this.options;
    return new Client(addresses[calls % addresses.length]!, channel, {
      "grpc.use_local_subchannel_pool": 1,
      "grpc.enable_channelz": 0,
      "grpc.enable_http_proxy": 0,
      "grpc.enable_retries": 0,
      "grpc.service_config_disable_resolution": 1,
    });
  }

  /** Resolves when the stream ends; with nothing if the sign was stopped before it began. */
  private async connect(client: Client, signal: AbortSignal): Promise<LinkFailure | undefined> {
    if (signal.aborted) return undefined;
    const { path, requestSerialize, responseDeserialize } = LinkServiceService.connect;
    const metadata = credentialMetadata(this.credential);
    const stream = client.makeBidiStreamRequest(path, requestSerialize, responseDeserialize, metadata);
    this.stream = stream;
    stream.on("data", (message: ConnectResponse) => this.take(message)).on("error", () => undefined);
    this.send({ hello: { name: this.options.name, version: "0.1.0", report: this.report } });
    const ending = await new Promise<StatusObject>((resolve) => stream.once("status", resolve));
    clearInterval(this.heartbeat);
    [this.isOnline, this.stream, this.heartbeat] = [false, undefined, undefined];
    return fromRefusal(ending);
  }

  private take(message: ConnectResponse): void {
    const { welcome, wantedState, command } = message;
    if (welcome) {
      [this.id, this.isOnline] = [welcome.signId, true];
      this.heartbeat = setInterval(() => this.send({ heartbeat: {} }), welcome.heartbeatMs).unref();
    }
    if (wantedState) this.apply(wantedState);
    if (command) {
      if (!this.commands.some(({ id }) => id === command.id)) this.commands.push(command);
      this.send({ answer: { commandId: command.id, failure: this.options.obey?.(command) } });
    }
    this.options.onMessage?.(message, this);
  }

  private apply(wanted: WantedState): void {
    this.wanted.push(wanted);
    const verdict = this.options.judge?.(wanted) ?? "apply";
    if (typeof verdict === "object") this.tell({ rejection: { wantedId: wanted.id, failure: verdict } });
    if (verdict !== "apply") return;
    this.running = wanted;
    this.tell({ runningId: wanted.id, runningRevision: wanted.groupRevision, rejection: undefined });
  }
}
