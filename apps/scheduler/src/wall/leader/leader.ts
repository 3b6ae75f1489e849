import type { TLSSocket } from "node:tls";
import { isDeepStrictEqual } from "node:util";
import type { Program } from "@glowsign/proto/program";
import { FollowerMessage, type Hello, Ping, Pong } from "@glowsign/proto/wall_link";
import { Latest, toFailure } from "@glowsign/rpc";
import type { Cancel } from "@glowsign/service";
import type { Status } from "@glowsign/status";
import { type Layout, seatName } from "../../planning/layout.js";
import { type Datagram, Kind, seal, unseal } from "../link/datagram.js";
import { decode, receive } from "../link/messages.js";
import { SILENCE_MS, tidyName } from "../link/protocol.js";
import type { Description, RoleParts } from "../role.js";
import { editionAfter, type WallEdition } from "./edition.js";
import { FollowerLink } from "./follower-link.js";
import { Listener } from "./listener.js";
import { Roster } from "./roster.js";

const ROUND_MS = 1000;
const RETRY_LISTEN_MS = 3000;
const REMEMBERED_SEEKS = 1024;

/** Takes followers in, tells them the time, and gives each its part of what is planned. */
export class Leader {
  readonly editions = new Latest<WallEdition | undefined>();
  /** Undefined while it is alone. The same object for as long as nobody moves. */
  layout: Layout | undefined;
  private readonly roster: Roster;
  /** By the tag of their heartbeats. */
  private readonly links = new Map<string, FollowerLink>();
  private readonly answeredSeeks = new Set<string>();
  private listening: Promise<Listener | undefined>;
  private trouble: Status | undefined;
  private cancelRound: Cancel | undefined;
  private cancelRetry: Cancel | undefined;
  private isClosed = false;

  constructor(private readonly parts: RoleParts) {
    this.roster = new Roster(parts.size);
    this.listening = this.listen();
  }

  /** Passes a program for the whole wall on to the followers. */
  share(program: Program, layout: Layout | undefined, bytesOf: (hash: string) => Buffer | undefined): void {
    const edition = layout && editionAfter(this.editions.value, program, layout, bytesOf);
    if (edition !== this.editions.value) this.editions.set(edition);
  }

  describe(): Description {
    const { name, size } = this.parts;
    const members = this.roster.describe(name);
    const error = this.trouble ? toFailure(this.trouble) : members.find((member) => member.error)?.error;
    return { size: { ...size, width: this.layout?.width ?? size.width }, members, error };
  }

  async close(): Promise<void> {
    this.isClosed = true;
    for (const link of this.links.values()) link.close();
    const listener = await this.listening;
    this.listening = Promise.resolve(undefined);
    this.cancelRound?.();
    this.cancelRetry?.();
    await listener?.close();
  }

  private async listen(): Promise<Listener | undefined> {
    const { clock, log, onNews } = this.parts;
    const listener = new Listener(this.parts, {
      onSession: (socket) => void this.attend(socket),
      onDatagram: (bytes) => this.answer(bytes),
    });
    const opened = await listener.open();
    if (opened.isErr() && !this.trouble) log.warn(opened.error);
    this.trouble = opened.isErr() ? opened.error : undefined;
    onNews();
    if (opened.isOk()) return listener;
    await listener.close();
    this.cancelRetry = clock.after(RETRY_LISTEN_MS, () => {
      this.listening = this.listen();
    });
    return undefined;
  }

  private async attend(socket: TLSSocket): Promise<void> {
    const { clock, log } = this.parts;
    const link = new FollowerLink(socket, clock.steadyMs());
    this.links.set(link.heartbeat.tag, link);
    this.settle();
    for await (const message of receive(socket, FollowerMessage)) {
      if (message.isErr()) {
        log.warn(message.error, { address: link.address });
        break;
      }
      const { hello, goodbye } = message.value;
      if (hello && !link.member) this.greet(link, { ...hello, name: tidyName(hello.name) });
      if (goodbye && link.member) this.roster.remove(link.member);
    }
    link.close();
    this.links.delete(link.heartbeat.tag);
    const { member } = link;
    if (member && this.roster.has(member) && !this.isClosed) {
      if (member.isPlaced) log.warn(`The wall has lost ${member.name}, ${seatName(member.seat)}.`);
      this.roster.lose(member, clock.steadyMs());
    }
    this.settle();
  }

  private greet(link: FollowerLink, hello: Hello): void {
    const { name, size, clock, log } = this.parts;
    const wasRefused = this.roster.hasRefused(hello.id);
    const admitted = this.roster.admit(hello, link.address, clock.steadyMs());
    if (admitted.isOk()) {
      link.member = admitted.value;
      void link.send({ welcome: { name, width: size.width } });
      void link.serve(this.editions, admitted.value, hello.heldClips);
    } else {
      if (!wasRefused) log.warn(admitted.error, { address: link.address });
      void link.send({ refusal: { ...toFailure(admitted.error), origin: "" } });
      link.socket.end();
    }
    this.settle();
  }

  private answer(bytes: Buffer): Buffer | undefined {
    const datagram = unseal(bytes, (kind, tag) => {
      if (kind === Kind.Ping) return this.links.get(tag)?.heartbeat.key;
      return kind === Kind.Seek && !this.answeredSeeks.has(tag) ? this.parts.keys.discovery : undefined;
    });
    return datagram && (datagram.kind === Kind.Ping ? this.answerPing(datagram) : this.answerSeek(datagram));
  }

  private answerSeek({ tag }: Datagram): Buffer {
    const [oldest] = this.answeredSeeks.add(tag);
    if (oldest && this.answeredSeeks.size > REMEMBERED_SEEKS) this.answeredSeeks.delete(oldest);
    return seal({ kind: Kind.Offer, tag }, this.parts.keys.discovery);
  }

  private answerPing({ tag, counter, body }: Datagram): Buffer | undefined {
    const { clock, log } = this.parts;
    const now = { steadyMs: clock.steadyMs(), epochMs: clock.epochMs() };
    const link = this.links.get(tag);
    const ping = decode(Ping, body).unwrapOr(undefined);
    if (!link?.member || !ping || counter <= link.counter) return undefined;
    [link.counter, link.heardAtMs] = [counter, now.steadyMs];

    const { member } = link;
    const isFirst = ping.measure !== undefined && member.measure === undefined;
    member.measure = ping.measure ?? member.measure;
    if (isFirst) {
      member.isPlaced = true;
      log.info(`${member.name} has joined the wall as ${seatName(member.seat)}.`, { address: link.address });
      this.settle();
    }
    return seal({ kind: Kind.Pong, tag, counter, body: Pong.encode(now).finish() }, link.heartbeat.key);
  }

  /** Draws the consequences of whatever has happened to the members, and looks again soon while there are any. */
  private settle(): void {
    const { clock, onChange, onNews } = this.parts;
    if (this.isClosed) return;
    const nowMs = clock.steadyMs();
    this.roster.forgetOld(nowMs);
    for (const link of this.links.values()) {
      if (nowMs - link.heardAtMs >= SILENCE_MS || (link.member && !this.roster.has(link.member))) link.close();
    }
    const { layout } = this.roster;
    if (!isDeepStrictEqual(layout, this.layout)) {
      this.layout = layout;
      onChange();
    }
    onNews();
    this.cancelRound?.();
    if (this.links.size > 0 || !this.roster.isEmpty) this.cancelRound = clock.after(ROUND_MS, () => this.settle());
  }
}
