import { Injectable } from "@nestjs/common";
import type { LogEntryReply, LogsReply } from "@glowsign/api";
import { isoTime } from "@glowsign/http";
import { type LogEntry, TelemetryServiceService } from "@glowsign/proto/telemetry";
import { Connections, createClient, Latest, SERVICE_NAMES, type ServiceName } from "@glowsign/rpc";
import { Clock } from "@glowsign/service";
import { follow } from "../events/follow.js";
import { PATIENCE_MS } from "../health/services.controller.js";
import { levelSchema, type LogFilter, passes } from "./log-filter.js";

/** The lines of all the services, as one log. */
@Injectable()
export class LogFeed {
  constructor(
    private readonly connections: Connections,
    private readonly clock: Clock,
  ) {}

  /** The recent lines, and then the new ones, until the signal is aborted. A slow reader skips to the newest. */
  async *lines(filter: LogFilter, signal: AbortSignal): AsyncGenerator<LogsReply, void> {
    const services = filter.service ? [filter.service] : SERVICE_NAMES;
    const answers = new Map<ServiceName, boolean>();
    const news = new Latest<void>();
    let unread: LogEntryReply[] = [];
    const take = (service: ServiceName, lines: LogEntryReply[] | undefined): void => {
      const wanted = lines?.filter((line) => passes(line, filter)) ?? [];
      if (wanted.length === 0 && answers.get(service) === Boolean(lines)) return;
      answers.set(service, Boolean(lines));
      unread = [...unread, ...wanted].sort((a, b) => Date.parse(a.time) - Date.parse(b.time)).slice(-filter.limit);
      if (answers.size === services.length) news.set();
    };
    const takeUnread = (): LogsReply => ({
      lines: unread.splice(0),
      silent: services.filter((name) => !answers.get(name)),
    });

    const life = new AbortController();
    const stop = (): void => life.abort();
    signal.addEventListener("abort", stop);
    for (const service of services) this.followService(service, life.signal, (lines) => take(service, lines));
    const stopWaiting = this.clock.after(PATIENCE_MS, () => {
      for (const service of services) if (!answers.has(service)) take(service, undefined);
    });
    try {
      const changes = news.watch(signal);
      while (!(await changes.next()).done) yield takeUnread();
    } finally {
      signal.removeEventListener("abort", stop);
      stopWaiting();
      stop();
    }
  }

  async recent(filter: LogFilter): Promise<LogsReply> {
    for await (const reply of this.lines(filter, new AbortController().signal)) return reply;
    throw new TypeError("The lines end only when the signal is aborted.");
  }

  /** `take` gets undefined whenever the service is gone. */
  private followService(service: ServiceName, signal: AbortSignal, take: (lines?: LogEntryReply[]) => void): void {
    const client = createClient(this.connections, service, TelemetryServiceService);
    let afterId = "";
    follow(
      (options) => client.watchLog({ afterId }, options),
      signal,
      (message) => {
        const entries = message.unwrapOr(undefined)?.entries;
        afterId = entries?.at(-1)?.id ?? afterId;
        take(entries?.map((entry) => toLine(service, entry)));
      },
    );
  }
}

function toLine(
  service: ServiceName,
  { id, epochMs, level, instance, message, reason, hint }: LogEntry,
): LogEntryReply {
  return {
    id,
    time: isoTime(epochMs),
    level: levelSchema.options.find((known) => known === level) ?? "info",
    service,
    instance: instance ?? null,
    message,
    reason: reason ?? null,
    hint: hint ?? null,
  };
}
