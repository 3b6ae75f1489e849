import type { TLSSocket } from "node:tls";
import { Program } from "@glowsign/proto/program";
import { LeaderMessage } from "@glowsign/proto/wall_link";
import { BlobSender, type Latest } from "@glowsign/rpc";
import type { Sign } from "../../planning/layout.js";
import { viewOf } from "../../planning/view.js";
import { send } from "../link/messages.js";
import { type HeartbeatKey, heartbeatKeyOf } from "../link/secure.js";
import { clipsOfView, type WallEdition } from "./edition.js";
import type { Member } from "./roster.js";

/** A leader's end of a session with a sign that has shown the key. */
export class FollowerLink {
  readonly heartbeat: HeartbeatKey;
  readonly address: string;
  /** Undefined until it is admitted. */
  member: Member | undefined;
  /** Of the newest ping. One that is not newer is a replay. */
  counter = -1;
  private readonly life = new AbortController();

  constructor(
    readonly socket: TLSSocket,
    public heardAtMs: number,
  ) {
    this.heartbeat = heartbeatKeyOf(socket);
    this.address = (socket.remoteAddress ?? "").replace(/^::ffff:/, "");
  }

  send(message: LeaderMessage): Promise<void> {
    return send(this.socket, LeaderMessage, message);
  }

  /** Sends a sign its part of each edition. One that reads slowly skips to the newest, and holds nobody up. */
  async serve(editions: Latest<WallEdition | undefined>, sign: Sign, heldClips: readonly string[]): Promise<void> {
    const sender = new BlobSender(heldClips);
    for await (const edition of editions.watch(this.life.signal)) {
      const place = edition?.layout.places.find(({ seat, width }) => seat === sign.seat && width === sign.width);
      if (!edition || !place) continue;
      const { layout } = edition;
      const view = viewOf(edition.program, layout, place);
      for (const chunk of sender.before(clipsOfView(edition, view))) await this.send({ chunk });
      const program = Buffer.from(Program.encode(view).finish());
      await this.send({ part: { program, wallWidth: layout.width, x: place.x, leaderX: layout.leader.x } });
    }
  }

  close(): void {
    this.life.abort();
    this.socket.destroy();
  }
}
