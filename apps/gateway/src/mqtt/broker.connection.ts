import { setTimeout as sleep } from "node:timers/promises";
import { connect, type IPublishPacket, type MqttClient } from "mqtt";
import type { Cancel, Clock } from "@glowsign/service";
import type { Status } from "@glowsign/status";
import { codeOf, connectFailure, connectionLost, mayWantOlderVersion, topicForbidden } from "./broker-failures.js";

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 30_000;
const CONNECT_TIMEOUT_MS = 10_000;
/** The broker sends the last will after one and a half times this much silence. */
const KEEP_ALIVE_SECONDS = 30;
const GOODBYE_MS = 1000;

export interface BrokerOptions {
  readonly url: URL;
  readonly clientId: string;
  readonly username: string;
  readonly password: string;
  /** Says `offline` when the sign has gone, however it went. */
  readonly willTopic: string;
  readonly subscriptions: readonly string[];
}

export interface BrokerListener {
  /** Each time. The broker may have lost all that it was told. */
  onConnect(): void;
  onMessage(packet: IPublishPacket): void;
  onTrouble(cause: Status, isConnected: boolean): void;
}

/** Stays connected to a broker. Nothing is kept for later while it is not, on either side, so no command comes late. */
export class BrokerConnection {
  private client: MqttClient | undefined;
  private retryMs = FIRST_RETRY_MS;
  private cancelRetry: Cancel | undefined;

  constructor(
    private readonly options: BrokerOptions,
    private readonly listener: BrokerListener,
    private readonly clock: Clock,
  ) {
    this.dial(5);
  }

  publish(topic: string, payload: string, { retain }: { readonly retain: boolean }): void {
    const { client } = this;
    if (!client?.connected) return;
    client.publish(topic, payload, { retain, qos: 1 }, (error) => {
      if (typeof codeOf(error) === "number" && client === this.client)
        this.listener.onTrouble(topicForbidden(topic, error), true);
    });
  }

  async close(): Promise<void> {
    // A broker drops the will of a client that says goodbye.
    this.publish(this.options.willTopic, "offline", { retain: true });
    const { client } = this;
    this.client = undefined;
    this.cancelRetry?.();
    if (client?.connected) await Promise.race([client.endAsync(), sleep(GOODBYE_MS, undefined, { ref: false })]);
    client?.end(true);
    client?.stream.destroy();
  }

  /** MQTT 5 comes first, as only it says of a command that has just been sent whether it was also retained. */
  private dial(protocolVersion: 4 | 5): void {
    const { url, clientId, username, password, willTopic } = this.options;
    const client = connect(url.href, {
      protocolVersion,
      clientId,
      ...(username && { username, password }),
      keepalive: KEEP_ALIVE_SECONDS,
      connectTimeout: CONNECT_TIMEOUT_MS,
      reconnectPeriod: 0,
      will: { topic: willTopic, payload: Buffer.from("offline"), retain: true, qos: 1 },
    });
    this.client = client;
    let connectedAtMs: number | undefined;
    let failure: unknown;
    client.on("error", (error) => (failure ??= error));
    client.stream.on("error", (error: Error) => (failure ??= error));
    client.on("message", (_topic, _payload, packet) => client === this.client && this.listener.onMessage(packet));
    client.once("connect", () => {
      connectedAtMs = this.clock.steadyMs();
      this.subscribe(client);
      this.listener.onConnect();
    });
    // A refusal closes the connection first, and gives its reason just after.
    client.once("close", () => setImmediate(() => this.onClosed(client, connectedAtMs, failure)));
  }

  private subscribe(client: MqttClient): void {
    for (const topic of this.options.subscriptions) {
      client.subscribe(topic, { qos: 1, rap: true }, (error) => {
        if (error && client.connected) this.listener.onTrouble(topicForbidden(topic, error), true);
      });
    }
  }

  private onClosed(client: MqttClient, connectedAtMs: number | undefined, failure: unknown): void {
    if (client !== this.client) return;
    client.end(true);
    const wasUp = connectedAtMs !== undefined;
    if (!wasUp && client.options.protocolVersion === 5 && mayWantOlderVersion(failure)) {
      this.dial(4);
      return;
    }

    this.listener.onTrouble((wasUp ? connectionLost : connectFailure)(this.options.url.host, failure), false);
    // Two signs with one id throw each other off at once, so only a connection that lasted counts as a success.
    if (wasUp && this.clock.steadyMs() - connectedAtMs > LONGEST_RETRY_MS) this.retryMs = FIRST_RETRY_MS;
    this.cancelRetry = this.clock.after(this.retryMs, () => this.dial(5));
    this.retryMs = Math.min(this.retryMs * 2, LONGEST_RETRY_MS);
  }
}
