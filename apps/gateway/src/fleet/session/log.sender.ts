import type { LogEntryReply } from "@glowsign/api";
import { cutShort, LogLine, type WatchLog } from "@glowsign/fleet-link";
import type { SessionParts } from "../session.parts.js";
import type { HubConnection } from "./hub.connection.js";
import { Lease } from "./lease.js";
import { pause } from "./pause.js";

const EVERYTHING = { level: "debug", text: "", limit: 200 } as const;
const LONGEST_TEXT = 2000;
const LEAST_GAP_MS = 500;
/** Twice a second, this is a quarter of what a stream may carry. */
const MOST_BYTES = 128 * 1024;
/** A lease of 0 still gets the recent lines, which take a moment to gather. */
const SHORTEST_LEASE_MS = 1000;

/** Sends the sign's log while the hub asks for it. */
export class LogSender {
  private readonly lease: Lease;
  private freeMs = 0;

  constructor(
    private readonly connection: HubConnection,
    private readonly parts: Pick<SessionParts, "logs" | "clock">,
    signal: AbortSignal,
  ) {
    this.lease = new Lease(parts.clock, signal);
  }

  watch({ leaseMs, withRecent }: WatchLog): void {
    const term = this.lease.extend(Math.max(leaseMs, SHORTEST_LEASE_MS), withRecent);
    if (term) void this.keepSending(term);
  }

  private async keepSending(term: AbortSignal): Promise<void> {
    const { logs, clock } = this.parts;
    for await (const { lines } of logs.lines(EVERYTHING, term)) {
      do await pause(clock, this.connection.hasRoom ? this.freeMs - clock.steadyMs() : LEAST_GAP_MS, term);
      while (!term.aborted && !this.connection.hasRoom);
      if (term.aborted) return;
      this.connection.send({ logLines: { lines: newestThatFit(lines.map(toLogLine)) } });
      this.freeMs = clock.steadyMs() + LEAST_GAP_MS;
    }
  }
}

function toLogLine({ id, time, level, service, instance, message, reason, hint }: LogEntryReply): LogLine {
  const cut = (text: string | null): string => cutShort(text ?? "", LONGEST_TEXT);
  const texts = { instance: cut(instance), message: cut(message), reason: cut(reason), hint: cut(hint) };
  return { id, epochMs: Date.parse(time), level, service, ...texts };
}

function newestThatFit(lines: readonly LogLine[]): LogLine[] {
  let roomBytes = MOST_BYTES;
  return lines.slice(lines.findLastIndex((line) => (roomBytes -= LogLine.encode(line).finish().length) < 0) + 1);
}
