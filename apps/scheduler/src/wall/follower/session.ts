import { once } from "node:events";
import type { TLSSocket } from "node:tls";
import { hostAndPort } from "@glowsign/network";
import { clipsNamedBy } from "@glowsign/playback";
import type { Failure } from "@glowsign/proto/common";
import type { Program } from "@glowsign/proto/program";
import { FollowerMessage, LeaderMessage, type Part, type Welcome } from "@glowsign/proto/wall_link";
import { toFailure } from "@glowsign/rpc";
import type { Cancel } from "@glowsign/service";
import { err, fromPromise, ok, type Result, type Status, status, toStatus } from "@glowsign/status";
import { receive, send } from "../link/messages.js";
import { PROTOCOL_VERSION, SILENCE_MS, tidyName } from "../link/protocol.js";
import { heartbeatKeyOf, secureConnection } from "../link/secure.js";
import type { RoleParts } from "../role.js";
import { readProgram } from "./check-program.js";
import { ClipStore, type HeldClip } from "./clip-store.js";
import { Heartbeat } from "./heartbeat.js";

/** A leader that has been switched off does not even refuse, and should be tried again soon after it is back. */
const CONNECT_MS = 3000;

export interface SessionHandlers {
  readonly onBeat: () => void;
  readonly onProgram: (program: Program) => void;
}

/** One call to a leader, from the handshake until it ends. */
export class Session {
  readonly store: ClipStore;
  heartbeat: Heartbeat | undefined;
  leader: Welcome | undefined;
  /** Of the newest program. */
  place: Omit<Part, "program"> | undefined;
  private readonly socket: TLSSocket;
  private readonly where: string;
  private cancelWatchdog: Cancel | undefined;
  private gaveUp: Status | undefined;

  constructor(
    readonly host: string,
    private readonly port: number,
    private readonly parts: RoleParts,
    held: ReadonlyMap<string, HeldClip>,
    private readonly handlers: SessionHandlers,
  ) {
    this.store = new ClipStore(held);
    this.where = hostAndPort(host, port);
    this.socket = secureConnection(host, port, parts.keys.link);
  }

  /** Resolves with why it ended. A refusal has the code FAILED_PRECONDITION. */
  async run(): Promise<Status> {
    this.expectWithin(CONNECT_MS, () => unreachable(this.where));
    const connected = await fromPromise(once(this.socket, "secureConnect"), (cause) => whyNot(this.where, cause));
    const ending = connected.isOk() ? await this.converse() : connected.error;
    this.cancelWatchdog?.();
    this.heartbeat?.close();
    this.socket.destroy();
    return this.gaveUp ?? ending;
  }

  /** With `isForGood`, the leader is told not to keep the place. */
  end(isForGood: boolean): void {
    const cancelled = status("CANCELLED", "WALL_LEFT", "This sign has left the wall.");
    if (isForGood && this.leader) {
      void send(this.socket, FollowerMessage, { goodbye: {} });
      this.socket.end(() => this.abandon(cancelled));
    } else {
      this.abandon(cancelled);
    }
  }

  private async converse(): Promise<Status> {
    const { id, name, size, seat } = this.parts;
    const hello = { protocolVersion: PROTOCOL_VERSION, id, name, size, seat, heldClips: [...this.store.clips.keys()] };
    void send(this.socket, FollowerMessage, { hello });
    this.expectWithin(SILENCE_MS, () => noHeartbeat(this.where));
    for await (const message of receive(this.socket, LeaderMessage)) {
      const taken = message.isOk() ? await this.take(message.value) : message;
      if (taken.isErr()) return taken.error;
    }
    return lost(this.where);
  }

  private async take({ refusal, welcome, chunk, part }: LeaderMessage): Promise<Result<void, Status>> {
    if (refusal) return err(refused(refusal));
    if (welcome && !this.leader) this.begin(welcome);
    if (chunk) return this.store.add(chunk);
    if (!part) return ok();
    const { program: bytes, ...place } = part;
    return readProgram(bytes, this.parts.size).map((program) => {
      this.place = place;
      this.store.keepOnly(clipsNamedBy(program));
      this.handlers.onProgram(program);
    });
  }

  private begin({ name, width }: Welcome): void {
    const { socket, port } = this;
    if (socket.destroyed) return;
    this.leader = { name: tidyName(name), width };
    const peer = { ...heartbeatKeyOf(socket), address: socket.remoteAddress ?? this.host, port };
    this.heartbeat = new Heartbeat(peer, this.parts.clock, () => {
      this.expectWithin(SILENCE_MS, () => lost(this.where));
      this.handlers.onBeat();
    });
  }

  private expectWithin(patienceMs: number, otherwise: () => Status): void {
    this.cancelWatchdog?.();
    this.cancelWatchdog = this.parts.clock.after(patienceMs, () => this.abandon(otherwise()));
  }

  private abandon(why: Status): void {
    this.gaveUp ??= why;
    // With an error, so that a wait for the handshake ends too.
    this.socket.on("error", () => undefined).destroy(new Error(why.message));
  }
}

function refused({ reason, message, hint }: Failure): Status {
  const brief = toFailure({ code: "FAILED_PRECONDITION", reason, message, hint });
  return status("FAILED_PRECONDITION", tidyName(reason), brief.message, { hint: brief.hint });
}

function whyNot(where: string, cause: unknown): Status {
  if (!/^ERR_SSL_|^EPROTO$/.test(toStatus(cause).reason)) return unreachable(where, cause);
  return status("UNAUTHENTICATED", "WALL_KEY_REFUSED", `What answers at ${where} is no leader with this sign's key.`, {
    hint: "Give this sign the leader's sync.key.",
  });
}

function unreachable(where: string, cause?: unknown): Status {
  return status("UNAVAILABLE", "WALL_LEADER_UNREACHABLE", `No leader answers at ${where}.`, {
    cause,
    hint: 'Check that it is on, that its sync.role is "leader", and its sync.port.',
  });
}

function noHeartbeat(where: string): Status {
  return status("UNAVAILABLE", "WALL_NO_HEARTBEAT", `The leader at ${where} does not answer heartbeats.`, {
    hint: "Let UDP through to that port, as well as TCP.",
  });
}

function lost(where: string): Status {
  return status("UNAVAILABLE", "WALL_LEADER_LOST", `The leader at ${where} has gone.`, {
    hint: "This sign joins it again by itself.",
  });
}
