import { Injectable } from "@nestjs/common";
import type { LogEntryReply } from "@glowsign/api";
import { fromPicture, Picture } from "@glowsign/fleet-link";
import type { Frame } from "@glowsign/proto/display";
import { Latest } from "@glowsign/rpc";
import { Clock } from "@glowsign/service";
import { News, type NewsItem } from "../storage/news.js";
import { repeat } from "../repeat.js";

const LEASE_MS = 12_000;
const RENEW_EVERY_MS = 4000;
const MOST_LINES_HELD = 1000;

/** The end of a live view that is at the viewer's replica. A sign stops sending by itself once no lease is renewed. */
@Injectable()
export class LiveViews {
  constructor(
    private readonly news: News,
    private readonly clock: Clock,
  ) {}

  /** Until the signal is aborted. A slow reader skips to the newest. With no lease, the sign sends one. */
  async *frames(id: string, signal: AbortSignal, leaseMs = LEASE_MS): AsyncGenerator<Frame, void> {
    const newest = new Latest<Buffer>();
    await this.follow(
      `picture:${id}`,
      signal,
      (bytes) => newest.set(bytes),
      () => ({ kind: "watch-picture", id, leaseMs }),
    );
    for await (const bytes of newest.watch(signal)) {
      const frame = fromPicture(Picture.decode(bytes));
      if (frame) yield frame;
    }
  }

  /** The recent lines, then the new ones. Each comes once, though another reader makes the sign repeat them. */
  async *lines(id: string, signal: AbortSignal): AsyncGenerator<LogEntryReply[], void> {
    const waiting = new Latest<LogEntryReply[]>();
    const seen = new Set<string>();
    let unread: LogEntryReply[] = [];
    const take = (json: Buffer): void => {
      const fresh = (JSON.parse(json.toString()) as LogEntryReply[]).filter((line) => !seen.has(line.id));
      for (const line of fresh) seen.add(line.id);
      for (const oldest of seen) if (seen.size > MOST_LINES_HELD) seen.delete(oldest);
      if (fresh.length > 0 || !waiting.value) waiting.set((unread = [...unread, ...fresh].slice(-MOST_LINES_HELD)));
    };
    const ask = (): NewsItem => ({ kind: "watch-log", id, leaseMs: LEASE_MS, withRecent: !waiting.value });
    await this.follow(`log:${id}`, signal, take, ask);
    for await (const lines of waiting.watch(signal)) {
      unread = [];
      yield lines;
    }
  }

  /** What fails while Redis is away is tried again at the next renewal. */
  private async follow(
    channel: string,
    signal: AbortSignal,
    take: (message: Buffer) => void,
    ask: () => NewsItem,
  ): Promise<void> {
    let stopListening: (() => void) | undefined;
    const renew = async (): Promise<void> => {
      stopListening ??= await this.news.listen(channel, take).unwrapOr(undefined);
      if (signal.aborted) stopListening?.();
      else await this.news.announce(ask()).unwrapOr(undefined);
    };
    await renew();
    const stopRenewing = repeat(this.clock, RENEW_EVERY_MS, renew);
    const stop = (): void => {
      stopRenewing();
      stopListening?.();
    };
    if (signal.aborted) stop();
    else signal.addEventListener("abort", stop, { once: true });
  }
}
