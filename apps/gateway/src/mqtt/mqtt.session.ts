import { randomInt } from "node:crypto";
import type { IPublishPacket } from "mqtt";
import type { MqttStatusReply } from "@glowsign/api";
import { toEnvelope, toProblem } from "@glowsign/http";
import type { Cancel, Clock, Log } from "@glowsign/service";
import type { MqttSettings, SignSettings } from "@glowsign/settings";
import { explain, type Status } from "@glowsign/status";
import type { EventFeed } from "../events/event.feed.js";
import { BrokerConnection, type BrokerListener } from "./broker.connection.js";
import { CommandQueue, type Outcome } from "./command.queue.js";
import type { MqttCommands } from "./commands.js";
import { discoveryMessages } from "./discovery.js";
import { type Facts, FOLLOWED, modeChoices, type States, statesOf } from "./states.js";
import { Topics } from "./topics.js";

/** Home Assistant asks that devices do not all answer its start at the same moment. */
const LONGEST_BIRTH_DELAY_MS = 2000;
/** It takes no longer state than this. */
const MAX_STATE_LENGTH = 255;

export interface SessionParts {
  readonly feed: EventFeed;
  readonly commands: MqttCommands;
  readonly clock: Clock;
  readonly log: Log;
  readonly webAppUrl: string | undefined;
  readonly report: (status: MqttStatusReply) => void;
}

/** The sign as one broker sees it, for as long as the `mqtt` settings stay the same. */
export class MqttSession implements BrokerListener {
  private readonly topics: Topics;
  private readonly connection: BrokerConnection;
  private readonly queue: CommandQueue;
  private readonly life = new AbortController();
  private readonly facts: Facts = {};
  /** The retained messages that the broker has had on this connection, by topic. */
  private readonly told = new Map<string, string>();
  private choices: readonly string[] | undefined;
  private states: States = { last_error: "None" };
  private trouble: Status | undefined;
  private cancelAnnouncement: Cancel | undefined;

  constructor(
    private readonly url: URL,
    private sign: SignSettings,
    private readonly parts: SessionParts,
  ) {
    const { username, password, discovery } = sign.mqtt;
    const topics = (this.topics = new Topics(sign.mqtt));
    const subscriptions = [topics.command("#"), ...(discovery ? [topics.birth] : [])];
    const clientId = `glowsign-${topics.id}`;
    const options = { url, username, password, clientId, subscriptions, willTopic: topics.availability };
    this.queue = new CommandQueue(
      (topic, payload) => parts.commands.carryOut(topics.commandIn(topic), payload),
      parts.log,
    );
    this.connection = new BrokerConnection(options, this, parts.clock);
    this.report("connecting");
    void this.followSign();
  }

  /** For a change outside `mqtt`, such as the brightness. */
  update(sign: SignSettings): void {
    this.sign = sign;
    void this.refresh();
  }

  /** Entities that the next settings will not announce are taken out of Home Assistant. The others stay, unavailable. */
  async close(next?: MqttSettings): Promise<void> {
    this.life.abort();
    this.cancelAnnouncement?.();
    if (next) {
      const staying = this.announcements(next);
      for (const topic of this.announcements(this.sign.mqtt).keys()) if (!staying.has(topic)) this.tell(topic, "");
    }
    await this.connection.close();
  }

  onConnect(): void {
    this.parts.log.info(`Connected to the MQTT broker at ${this.url.host}, as ${this.topics.root}.`);
    this.trouble = undefined;
    this.report("connected");
    this.announceAgain();
  }

  onTrouble(cause: Status, isConnected: boolean): void {
    if (cause.reason !== this.trouble?.reason) this.parts.log.warn(cause);
    this.trouble = cause;
    this.report(isConnected ? "connected" : "connecting");
  }

  onMessage(packet: IPublishPacket): void {
    if (packet.topic !== this.topics.birth) {
      void this.queue.take(packet).then((outcome) => this.answer(packet, outcome));
    } else if (packet.payload.toString() === "online") {
      this.cancelAnnouncement?.();
      this.cancelAnnouncement = this.parts.clock.after(randomInt(LONGEST_BIRTH_DELAY_MS), () => this.announceAgain());
    }
  }

  private answer({ topic }: IPublishPacket, outcome: Outcome): void {
    const command = this.topics.commandIn(topic);
    this.connection.publish(this.topics.result, JSON.stringify({ command, ...toEnvelope(outcome) }), { retain: false });
    if (outcome.isOk()) return;
    const last_error = Array.from(`${command}: ${explain(outcome.error)}`.slice(0, 2 * MAX_STATE_LENGTH));
    this.states = { ...this.states, last_error: last_error.slice(0, MAX_STATE_LENGTH).join("") };
    this.tellAll();
  }

  private async followSign(): Promise<void> {
    for await (const { topic, value } of this.parts.feed.events(FOLLOWED, this.life.signal)) {
      Object.assign(this.facts, { [topic]: value.isOk() ? value.value : undefined });
      if (this.facts.modes) this.choices = modeChoices(this.facts);
      await this.refresh();
    }
  }

  private async refresh(): Promise<void> {
    const states = await statesOf(this.facts, this.sign);
    this.states = { ...this.states, ...states };
    this.tellAll();
  }

  private announceAgain(): void {
    this.told.clear();
    this.tellAll();
  }

  /** The entities come first, so that Home Assistant knows a new choice before it is the state. */
  private tellAll(): void {
    if (this.life.signal.aborted) return;
    for (const [topic, config] of this.announcements(this.sign.mqtt)) this.tell(topic, config);
    for (const [name, value] of Object.entries<States[keyof States]>(this.states))
      if (value !== undefined) this.tell(this.topics.state(name), String(value));
    this.tell(this.topics.availability, "online");
  }

  private announcements(mqtt: MqttSettings): Map<string, string> {
    const device = { name: mqtt.name, url: this.parts.webAppUrl, modes: this.choices ?? modeChoices({}) };
    return mqtt.discovery ? discoveryMessages(new Topics(mqtt), device) : new Map<string, string>();
  }

  private tell(topic: string, payload: string): void {
    if (this.told.get(topic) === payload) return;
    this.told.set(topic, payload);
    this.connection.publish(topic, payload, { retain: true });
  }

  private report(state: MqttStatusReply["state"]): void {
    const error = this.trouble ? toProblem(this.trouble) : null;
    this.parts.report({ state, broker: this.url.host, topic: this.topics.root, error });
  }
}
