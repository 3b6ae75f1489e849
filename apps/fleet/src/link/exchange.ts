import { Injectable, type OnModuleInit } from "@nestjs/common";
import { type ConnectRequest, credentialIn, type Hello, type Report } from "@glowsign/fleet-link";
import { type Cancel, Clock, Log } from "@glowsign/service";
import { err, ok, type ResultAsync, type Status, status } from "@glowsign/status";
import { Courier } from "../commands/courier.js";
import { unknownCredential } from "../enrolment/membership.service.js";
import { LiveRelay } from "../live/live.relay.js";
import { News } from "../storage/news.js";
import { repeat } from "../repeat.js";
import { UsageBook } from "../usage/usage.book.js";
import { Admission } from "./admission.js";
import { Convergence } from "./convergence.service.js";
import { type Link, Links } from "./link.js";
import { Presence, superseded } from "./presence.service.js";
import { HEARTBEAT_MS, type LinkCall, misuse, type Outcome, SignStream } from "./sign-stream.js";

const SWEEP_EVERY_MS = 5000;
const USAGE_EVERY_MS = 300_000;
const CLOSING = status("UNAVAILABLE", "HUB_CLOSING", "The hub is stopping.");

/** This replica's streams: it lets signs in, and hands what they say, and what is news to them, to whom it concerns. */
@Injectable()
export class Exchange implements OnModuleInit {
  private readonly streams = new Set<SignStream>();
  /** Signs that have gone, and are online in Redis still because it could not be told. */
  private readonly departed = new Set<Link>();
  private stopSweeping: Cancel | undefined;
  private isClosing = false;

  constructor(
    private readonly links: Links,
    private readonly admission: Admission,
    private readonly presence: Presence,
    private readonly convergence: Convergence,
    private readonly courier: Courier,
    private readonly relay: LiveRelay,
    private readonly usage: UsageBook,
    private readonly news: News,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  onModuleInit(): void {
    this.news.on("group", ({ name }) => {
      this.convergence.forget(name);
      for (const link of this.links.values())
        if (link.sign.group === name) link.stream.inTurn(() => this.convergence.update(link));
    });
    this.news.on("sign", ({ id }) => {
      const link = this.links.get(id);
      link?.stream.inTurn(() => this.catchUp(link));
    });
    this.news.on("everything", () => {
      this.convergence.forget();
      this.courier.forget();
      for (const link of this.links.values()) link.stream.inTurn(() => this.catchUp(link));
    });
    this.stopSweeping = repeat(this.clock, SWEEP_EVERY_MS, () => this.sweep());
  }

  /** The signs need no status written: they are offline as soon as their replica is. */
  close(): void {
    this.isClosing = true;
    this.stopSweeping?.();
    for (const stream of this.streams) stream.end(CLOSING);
  }

  serve(call: LinkCall): void {
    const credential = credentialIn(call.metadata);
    let link: Link | undefined;
    const stream: SignStream = new SignStream(call, this.clock, {
      onMessage: (message) => {
        if (link) return this.dispatch(link, message);
        if (!message.hello) return err(misuse("The first message has to be Hello."));
        return this.greet(stream, credential ?? "", message.hello, (arrived) => (link = arrived));
      },
      onEnd: (failure) => {
        this.streams.delete(stream);
        if (failure?.reason === "BUG") this.log.error(failure);
        if (failure?.reason === "LINK_MISUSED" && link) this.log.info(failure, { sign: link.sign.id });
        void stream.settled().then(() => link && this.seeOff(link));
      },
    });
    this.streams.add(stream);
    if (this.isClosing) stream.end(CLOSING);
    if (credential === undefined) stream.end(unknownCredential());
  }

  private greet(stream: SignStream, credential: string, hello: Hello, keep: (link: Link) => void): Outcome {
    const letIn = (): ResultAsync<unknown, Status> =>
      this.presence.arrive(stream, credential, hello).andThen((link) => {
        const signId = link.sign.id;
        keep(link);
        this.links.get(signId)?.stream.end(superseded());
        this.links.set(signId, link);
        stream.send({ welcome: { signId, heartbeatMs: HEARTBEAT_MS, usageEveryMs: USAGE_EVERY_MS } });
        // News that came before the link was listed has passed it by.
        return this.catchUp(link);
      });
    return this.admission.run(letIn).orTee((failure) => stream.end(failure, this.admission.retryAfterMs(failure)));
  }

  private catchUp(link: Link): ResultAsync<unknown, Status> {
    return this.presence
      .refresh(link)
      .andThen(() => this.convergence.update(link))
      .andThen(() => this.courier.catchUp(link));
  }

  private dispatch(link: Link, { hello, report, answer, usage, picture, logLines }: ConnectRequest): Outcome {
    if (hello) return err(misuse("A stream has only one Hello."));
    if (report) return this.takeReport(link, report);
    if (answer) return this.courier.note(link, answer);
    if (picture) return this.relay.passPicture(link, picture);
    if (logLines) return this.relay.passLog(link, logLines.lines);
    if (!usage) return ok();
    const { counterId, day } = usage;
    return this.usage.add(link.sign.id, usage).map(() => link.stream.send({ usageStored: { counterId, day } }));
  }

  /** A sign can come to run something else by itself, as when a backup is restored on it. It is then told again. */
  private takeReport(link: Link, report: Report): ResultAsync<unknown, Status> {
    const ranId = link.status.runningId;
    return this.presence.report(link, report).andThen(() => {
      if (link.status.runningId === ranId) return ok();
      link.wantedId = link.status.runningId;
      return this.convergence.update(link);
    });
  }

  private async seeOff(link: Link): Promise<void> {
    if (this.links.get(link.sign.id) === link) this.links.delete(link.sign.id);
    this.departed.delete(link);
    if (!this.isClosing && (await this.presence.depart(link)).isErr()) this.departed.add(link);
  }

  private async sweep(): Promise<void> {
    const nowMs = this.clock.steadyMs();
    for (const stream of this.streams) stream.keepAlive(nowMs);
    await Promise.all([...this.departed].map((link) => this.seeOff(link)));
  }
}
