import { createSocket, type Socket } from "node:dgram";
import { isIPv6 } from "node:net";
import type { Frame } from "@glowsign/playback";
import type { Cancel, Clock } from "@glowsign/service";
import { type Status, status } from "@glowsign/status";
import { DdpPackets } from "./ddp-packets.js";
import type { Output } from "./output.js";

/** Receivers go back to their own picture when frames stop, so a still one is sent again within the second. */
const REPEAT_MS = 900;
const RETRY_MS = 3000;
/** UDP has no answer that says all is well. A receiver counts as back when nothing has been refused for this long. */
const QUIET_MS = 2 * RETRY_MS;

export interface DdpTarget {
  readonly host: string;
  readonly port: number;
}

export class DdpOutput implements Output {
  readonly name: string;
  private readonly packets = new DdpPackets();
  private socket: Socket | undefined;
  private isConnected = false;
  /** Hearing how a send went costs as much as the send, so one frame in each round is checked. */
  private checksNextFrame = true;
  private frame: Frame | undefined;
  private connectedAtMs = -Infinity;
  private sentAtMs = -Infinity;
  private failedAtMs = -Infinity;
  private cancelRound: Cancel | undefined;
  private report: (trouble: Status | undefined) => void = () => undefined;

  constructor(
    private readonly target: DdpTarget,
    private readonly clock: Clock,
  ) {
    this.name = `ddp ${target.host}:${target.port}`;
  }

  open(report: (trouble: Status | undefined) => void): void {
    this.report = report;
    this.connect();
    this.makeRound();
  }

  write(frame: Frame): void {
    this.frame = frame;
    // A link that cannot keep up gets fewer frames, rather than old ones.
    if (!this.socket || !this.isConnected || this.socket.getSendQueueCount() > 0) return;
    this.sentAtMs = this.clock.steadyMs();
    for (const packet of this.packets.of(frame))
      this.socket.send(packet, this.checksNextFrame ? this.onSent : undefined);
    this.checksNextFrame = false;
  }

  close(): Promise<void> {
    this.cancelRound?.();
    this.disconnect();
    return Promise.resolve();
  }

  private connect(): void {
    const socket = createSocket(isIPv6(this.target.host) ? "udp6" : "udp4");
    this.socket = socket.on("error", (error) => this.fail(error));
    this.connectedAtMs = this.clock.steadyMs();
    socket.connect(this.target.port, this.target.host, (error?: Error) => {
      if (socket !== this.socket) return;
      if (error) {
        this.fail(error);
        this.disconnect();
      } else {
        this.isConnected = true;
        if (this.frame) this.write(this.frame);
      }
    });
  }

  private disconnect(): void {
    this.socket?.close();
    this.socket = undefined;
    this.isConnected = false;
  }

  /** One slow timer does all the upkeep, so that a frame sets none. */
  private makeRound(): void {
    const nowMs = this.clock.steadyMs();
    this.checksNextFrame = true;
    const isFailing = this.failedAtMs >= this.connectedAtMs && (this.isConnected || !this.socket);
    if (isFailing && nowMs - this.connectedAtMs >= RETRY_MS) {
      // The name is looked up again: the receiver may have a new address.
      this.disconnect();
      this.connect();
    } else if (this.frame && nowMs - this.sentAtMs >= REPEAT_MS - 1) {
      this.write(this.frame);
    }
    if (this.isConnected && nowMs - this.failedAtMs >= QUIET_MS) this.report(undefined);
    const repeatInMs = this.sentAtMs + REPEAT_MS - nowMs;
    this.cancelRound = this.clock.after(repeatInMs > 1 ? repeatInMs : REPEAT_MS, () => this.makeRound());
  }

  private readonly onSent = (error: Error | null): void => {
    if (error) this.fail(error);
  };

  private fail(cause: Error): void {
    this.failedAtMs = this.clock.steadyMs();
    this.report(
      status("UNAVAILABLE", "OUTPUT_UNREACHABLE", `Frames do not reach ${this.target.host}:${this.target.port}.`, {
        cause,
        hint: "Check that the receiver is on, and its host and port under display.outputs.",
      }),
    );
  }
}
