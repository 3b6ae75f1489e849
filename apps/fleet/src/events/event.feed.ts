import { Injectable } from "@nestjs/common";
import { ModuleRef } from "@nestjs/core";
import type { Envelope, HubTopic, HubTopicValues } from "@glowsign/api";
import { type ServerEvent, toProblem } from "@glowsign/http";
import { Latest } from "@glowsign/rpc";
import { type Cancel, Clock } from "@glowsign/service";
import type { Result, Status } from "@glowsign/status";
import { AuditController, auditQuery } from "../audit/audit.controller.js";
import { CommandsController } from "../commands/commands.controllers.js";
import { GroupsController } from "../groups/groups.controller.js";
import { HealthController } from "../health/health.controller.js";
import { RolloutsController } from "../rollouts/rollouts.controller.js";
import { SignsController } from "../signs/signs.controller.js";
import { repeat } from "../repeat.js";

const LOOK_EVERY_MS = 500;

interface Channel {
  readonly readers: Set<() => void>;
  readonly stop: Cancel;
  data?: Envelope<unknown>;
}

/**
 * While a topic has readers, it is read twice a second for all of them, and sent when it differs. A large fleet
 * changes all the time, so word of each change would only have to be thinned out again.
 */
@Injectable()
export class EventFeed {
  private readonly channels = new Map<HubTopic, Channel>();
  private readonly sources: { readonly [Name in HubTopic]: () => PromiseLike<Result<HubTopicValues[Name], Status>> };

  constructor(
    private readonly clock: Clock,
    app: ModuleRef,
  ) {
    // Each is the handler of the topic's route. Nest does not inject controllers, so they are looked up.
    this.sources = {
      overview: () => app.get(SignsController).overview(),
      groups: () => app.get(GroupsController).list(),
      rollouts: () => app.get(RolloutsController).list({}),
      commands: () => app.get(CommandsController).list(),
      audit: () => app.get(AuditController).list(auditQuery.parse({})),
      health: () => app.get(HealthController).health(),
    };
  }

  /** Each topic as it is, then as it changes, until the signal is aborted. A slow reader skips to the newest. */
  async *events(topics: readonly HubTopic[], signal: AbortSignal): AsyncGenerator<ServerEvent, void> {
    const unread = new Set<HubTopic>();
    const news = new Latest<typeof unread>();
    const leaves = topics.map((topic) => this.join(topic, () => news.set(unread.add(topic))));
    try {
      for await (const waiting of news.watch(signal)) {
        for (const topic of waiting) {
          waiting.delete(topic);
          yield { name: topic, data: this.channels.get(topic)?.data };
        }
      }
    } finally {
      for (const leave of leaves) leave();
    }
  }

  private join(topic: HubTopic, onChange: () => void): Cancel {
    const channel = this.channels.get(topic) ?? this.open(topic);
    channel.readers.add(onChange);
    if (channel.data) onChange();
    return () => {
      channel.readers.delete(onChange);
      if (channel.readers.size > 0) return;
      channel.stop();
      this.channels.delete(topic);
    };
  }

  private open(topic: HubTopic): Channel {
    const look = async (): Promise<void> => {
      const value: Result<unknown, Status> = await this.sources[topic]();
      const data: Envelope<unknown> = value.isOk()
        ? { status: "success", data: value.value }
        : { status: "error", ...toProblem(value.error) };
      if (JSON.stringify(data) === JSON.stringify(channel.data)) return;
      channel.data = data;
      for (const tell of channel.readers) tell();
    };
    const channel: Channel = { readers: new Set(), stop: repeat(this.clock, LOOK_EVERY_MS, look, 0) };
    this.channels.set(topic, channel);
    return channel;
  }
}
