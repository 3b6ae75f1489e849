import { createSocket, type Socket as DatagramSocket } from "node:dgram";
import { once } from "node:events";
import { connect, createServer, type Socket } from "node:net";
import { freePort } from "./glowsign-process.js";
import { cleanUp } from "./lifetime.js";
import { seededRandom } from "./seeded-random.js";

const HOST = "127.0.0.1";
const SEGMENT_BYTES = 1448;
/** The least that Linux waits before it sends a lost segment again. */
const RETRANSMIT_MS = 200;

export interface Weather {
  /** Each packet is late by up to this much, each way. */
  readonly jitterMs: number;
  /** The share of packets that are lost. A datagram is gone; a lost segment holds up its stream until it is resent. */
  readonly loss: number;
  readonly seed: number;
}

/** Stands between one follower and its leader on loopback, for both TCP and UDP, and keeps what passes. */
export class WallProxy {
  readonly up = { stream: [] as Buffer[], datagrams: [] as Buffer[] };
  readonly down = { stream: [] as Buffer[], datagrams: [] as Buffer[] };
  /** While it is set, nothing passes and nobody is told. */
  isCut = false;
  private readonly random: () => number;
  private isClosed = false;

  private constructor(
    readonly port: number,
    private readonly weather: Weather,
  ) {
    this.random = seededRandom(weather.seed);
  }

  static async open(leaderPort: number, weather: Weather = { jitterMs: 0, loss: 0, seed: 0 }): Promise<WallProxy> {
    const proxy = new WallProxy(await freePort(), weather);
    await Promise.all([proxy.relayStreams(leaderPort), proxy.relayDatagrams(leaderPort)]);
    cleanUp(() => void (proxy.isClosed = true));
    return proxy;
  }

  /** For `sync.leader`. */
  get address(): string {
    return `${HOST}:${this.port}`;
  }

  private async relayStreams(leaderPort: number): Promise<void> {
    const sockets: Socket[] = [];
    const server = createServer({ noDelay: true }, (follower) => {
      const leader = connect({ host: HOST, port: leaderPort, noDelay: true });
      sockets.push(follower, leader);
      this.pipe(follower, leader, this.up.stream);
      this.pipe(leader, follower, this.down.stream);
    });
    await once(server.listen(this.port, HOST), "listening");
    cleanUp(() => {
      server.close();
      for (const socket of sockets) socket.destroy();
    });
  }

  private pipe(from: Socket, to: Socket, record: Buffer[]): void {
    let passing: Promise<unknown> = Promise.resolve();
    const inOrder = (delayMs: number, action: () => void): void => {
      const due = new Promise<void>((resolve) => this.after(delayMs, resolve));
      passing = Promise.all([passing, due]).then(action);
    };
    from.on("error", () => undefined).on("close", () => inOrder(0, () => this.isCut || to.end()));
    from.on("data", (bytes: Buffer) => {
      if (this.isCut) return;
      record.push(bytes);
      for (let at = 0; at < bytes.length; at += SEGMENT_BYTES) {
        let delayMs = this.jitterMs();
        for (let waitMs = RETRANSMIT_MS; this.isLost(); waitMs *= 2) delayMs += waitMs;
        inOrder(delayMs, () => to.write(bytes.subarray(at, at + SEGMENT_BYTES)));
      }
    });
  }

  private async relayDatagrams(leaderPort: number): Promise<void> {
    const [front, back] = [createSocket("udp4"), createSocket("udp4")];
    let followerPort = 0;
    const pass = (bytes: Buffer, record: Buffer[], by: DatagramSocket, port: number): void => {
      if (this.isCut || this.isLost()) return;
      record.push(bytes);
      this.after(this.jitterMs(), () => by.send(bytes, port, HOST));
    };
    front.on("message", (bytes, { port }) => {
      followerPort = port;
      pass(bytes, this.up.datagrams, back, leaderPort);
    });
    back.on("message", (bytes) => pass(bytes, this.down.datagrams, front, followerPort));
    await Promise.all([once(front.bind(this.port, HOST), "listening"), once(back.bind(0, HOST), "listening")]);
    cleanUp(() => [front, back].forEach((socket) => socket.close()));
  }

  private after(delayMs: number, action: () => void): void {
    if (delayMs === 0) action();
    else setTimeout(() => this.isClosed || action(), delayMs);
  }

  private jitterMs(): number {
    return this.random() * this.weather.jitterMs;
  }

  private isLost(): boolean {
    return this.random() < this.weather.loss;
  }
}
