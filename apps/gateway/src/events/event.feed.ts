import { Injectable, type OnModuleDestroy } from "@nestjs/common";
import type { Topic, TopicValues } from "@glowsign/api";
import { Latest } from "@glowsign/rpc";
import { Clock } from "@glowsign/service";
import type { Result, Status } from "@glowsign/status";
import { aged, isExpected } from "./passing-time.js";
import { TopicSources } from "./topic.sources.js";

/** The value is a failure while the service that owns it is down. */
export type TopicEvent<Wanted extends Topic = Topic> = {
  [Name in Wanted]: { readonly topic: Name; readonly value: Result<TopicValues[Name], Status> };
}[Wanted];

interface Reading {
  readonly value: Result<object, Status>;
  readonly steadyMs: number;
}

interface Channel {
  readonly life: AbortController;
  readonly readers: Set<() => void>;
  reading?: Reading;
}

/**
 * Every change of the sign, for any way out of it. All the readers of a topic share one call to its service, and there
 * is none while nobody reads. It checks no role: `readableTopics` says what a caller may have.
 */
@Injectable()
export class EventFeed implements OnModuleDestroy {
  private readonly channels = new Map<Topic, Channel>();

  constructor(
    private readonly sources: TopicSources,
    private readonly clock: Clock,
  ) {}

  /** Each topic as it is, then as it changes, until the signal is aborted. A slow reader skips to the newest. */
  async *events<Wanted extends Topic>(
    topics: readonly Wanted[],
    signal: AbortSignal,
  ): AsyncGenerator<TopicEvent<Wanted>, void> {
    const unread = new Set<Wanted>();
    const news = new Latest<typeof unread>();
    const leaves = topics.map((topic) => this.join(topic, () => news.set(unread.add(topic))));
    const leaveAll = (): void => {
      for (const leave of leaves.splice(0)) leave();
    };
    // A reader that is stuck on its last event never comes back here.
    signal.addEventListener("abort", leaveAll);
    try {
      for await (const waiting of news.watch(signal)) {
        for (const topic of waiting) {
          waiting.delete(topic);
          const reading = this.channels.get(topic)?.reading;
          if (!reading || signal.aborted) return;
          const value = reading.value.map((then) => aged(then, this.clock.steadyMs() - reading.steadyMs));
          yield { topic, value } as TopicEvent<Wanted>;
        }
      }
    } finally {
      signal.removeEventListener("abort", leaveAll);
      leaveAll();
    }
  }

  /** As `events`, for one topic. */
  async *values<Name extends Topic>(
    topic: Name,
    signal: AbortSignal,
  ): AsyncGenerator<Result<TopicValues[Name], Status>, void> {
    for await (const { value } of this.events([topic], signal)) yield value;
  }

  onModuleDestroy(): void {
    for (const { life } of this.channels.values()) life.abort();
  }

  private join(topic: Topic, onChange: () => void): () => void {
    const channel = this.channels.get(topic) ?? this.open(topic);
    channel.readers.add(onChange);
    if (channel.reading) onChange();
    return () => {
      channel.readers.delete(onChange);
      if (channel.readers.size > 0) return;
      channel.life.abort();
      this.channels.delete(topic);
    };
  }

  private open(topic: Topic): Channel {
    const channel: Channel = { life: new AbortController(), readers: new Set() };
    this.channels.set(topic, channel);
    this.sources.byTopic[topic](channel.life.signal, (value: Reading["value"]) => {
      const reading = { value, steadyMs: this.clock.steadyMs() };
      if (channel.reading && !isNews(reading, channel.reading)) return;
      channel.reading = reading;
      for (const tell of channel.readers) tell();
    });
    return channel;
  }
}

function isNews({ value, steadyMs }: Reading, { value: earlier, steadyMs: earlierMs }: Reading): boolean {
  if (value.isErr()) return earlier.isOk() || earlier.error.reason !== value.error.reason;
  return earlier.isErr() || !isExpected(value.value, earlier.value, steadyMs - earlierMs);
}
