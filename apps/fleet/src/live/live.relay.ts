import { Injectable } from "@nestjs/common";
import { type LogLine, Picture } from "@glowsign/fleet-link";
import { Clock } from "@glowsign/service";
import { okAsync, type ResultAsync, type Status } from "@glowsign/status";
import { type Link, Links } from "../link/link.js";
import { logLinesFrom } from "../link/untrusted.js";
import { News } from "../storage/news.js";

const FRAMES_PER_SECOND = 20;
/** For what is on its way when a lease ends, and for the one picture of a lease of 0. */
const GRACE_MS = 5000;

/** The end of a live view that is at the sign's replica. It passes on only what someone has asked for. */
@Injectable()
export class LiveRelay {
  constructor(
    private readonly news: News,
    private readonly clock: Clock,
    links: Links,
  ) {
    const lease = (id: string, what: "picture" | "log", leaseMs: number): Link | undefined => {
      const link = links.get(id);
      if (link) link.watchedUntilMs[what] = Math.max(link.watchedUntilMs[what], clock.steadyMs() + leaseMs + GRACE_MS);
      return link;
    };
    news.on("watch-picture", ({ id, leaseMs }) =>
      lease(id, "picture", leaseMs)?.stream.send({ watchPicture: { leaseMs, maxFramesPerSecond: FRAMES_PER_SECOND } }),
    );
    news.on("watch-log", ({ id, leaseMs, withRecent }) =>
      lease(id, "log", leaseMs)?.stream.send({ watchLog: { leaseMs, withRecent } }),
    );
  }

  passPicture({ sign, watchedUntilMs }: Link, picture: Picture): ResultAsync<unknown, Status> {
    if (this.clock.steadyMs() > watchedUntilMs.picture) return okAsync();
    return this.news.publish(`picture:${sign.id}`, Buffer.from(Picture.encode(picture).finish()));
  }

  passLog({ sign, watchedUntilMs }: Link, lines: readonly LogLine[]): ResultAsync<unknown, Status> {
    if (this.clock.steadyMs() > watchedUntilMs.log) return okAsync();
    return this.news.publish(`log:${sign.id}`, JSON.stringify(logLinesFrom(lines)));
  }
}
