import { createSocket, type Socket } from "node:dgram";
import { isIPv6 } from "node:net";
import { type Measure, Ping, Pong } from "@glowsign/proto/wall_link";
import type { Cancel, Clock } from "@glowsign/service";
import { Kind, seal, unseal } from "../link/datagram.js";
import { decode } from "../link/messages.js";
import type { HeartbeatKey } from "../link/secure.js";
import { estimateOffsetMs, pingGapMs, type Sample, usualDelayMs, withSample } from "./leader-clock.js";

/** An answer that comes later than this many pings is not waited for. */
const MOST_UNANSWERED = 64;

export interface Peer extends HeartbeatKey {
  readonly address: string;
  readonly port: number;
}

/** Times round trips to the leader. They go by UDP, where one that is lost delays no other. */
export class Heartbeat {
  /** What to add to our steady time to get the leader's. Undefined until there are enough samples. */
  offsetMs: number | undefined;
  measure: Measure | undefined;
  private readonly socket: Socket;
  /** By counter. Each is answered once, so a replay finds nothing here. */
  private readonly sentAtMs = new Map<number, number>();
  private samples: readonly Sample[] = [];
  private sentCount = 0;
  private cancelPing: Cancel | undefined;

  constructor(
    private readonly peer: Peer,
    private readonly clock: Clock,
    private readonly onBeat: () => void,
  ) {
    this.socket = createSocket(isIPv6(peer.address) ? "udp6" : "udp4");
    // A ping that cannot be sent is one more that was lost.
    this.socket.on("error", () => undefined).on("message", (bytes) => this.hear(bytes));
    this.ping();
  }

  close(): void {
    this.cancelPing?.();
    this.socket.removeAllListeners("message").close();
  }

  private ping(): void {
    const { tag, key, address, port } = this.peer;
    const counter = this.sentCount++;
    const bytes = seal({ kind: Kind.Ping, tag, counter, body: Ping.encode({ measure: this.measure }).finish() }, key);
    this.sentAtMs.delete(counter - MOST_UNANSWERED);
    this.sentAtMs.set(counter, this.clock.steadyMs());
    this.socket.send(bytes, port, address);
    this.cancelPing = this.clock.after(pingGapMs(this.sentCount), () => this.ping());
  }

  private hear(bytes: Buffer): void {
    const [receivedMs, epochMs] = [this.clock.steadyMs(), this.clock.epochMs()];
    const datagram = unseal(bytes, (kind) => (kind === Kind.Pong ? this.peer.key : undefined));
    const sentMs = datagram && this.sentAtMs.get(datagram.counter);
    const pong = datagram && decode(Pong, datagram.body).unwrapOr(undefined);
    if (!pong || sentMs === undefined || ![pong.steadyMs, pong.epochMs].every(isPlausibleTime)) return;
    this.sentAtMs.delete(datagram.counter);

    this.samples = withSample(this.samples, { sentMs, leaderMs: pong.steadyMs, receivedMs });
    this.offsetMs = estimateOffsetMs(this.samples) ?? this.offsetMs;
    if (this.offsetMs !== undefined) {
      const leadersDateMs = receivedMs + this.offsetMs + (pong.epochMs - pong.steadyMs);
      const delayMs = Math.round(usualDelayMs(this.samples) * 10) / 10;
      this.measure = { clockOffsetMs: Math.round(epochMs - leadersDateMs) + 0, delayMs };
    }
    this.onBeat();
  }
}

function isPlausibleTime(timeMs: number): boolean {
  return Math.abs(timeMs) < 2 ** 43;
}
