import type { Size } from "@glowsign/proto/common";
import { Membership, type WallMember } from "@glowsign/proto/wall";
import type { Hello, Measure } from "@glowsign/proto/wall_link";
import { toFailure } from "@glowsign/rpc";
import { err, ok, type Result, type Status } from "@glowsign/status";
import { type Layout, layOut } from "../../planning/layout.js";
import { SILENCE_MS } from "../link/protocol.js";
import { refusalOf } from "./admission.js";

/** Long enough for a Pi to start again without the picture being laid out twice. */
const KEEP_PLACE_MS = 60_000;

interface Caller {
  readonly id: string;
  readonly name: string;
  readonly address: string;
  readonly seat: number;
  readonly width: number;
  readonly height: number;
}

export interface Member extends Caller {
  /** It has no place in the picture until its clock is first set, so that one which cannot follow leaves no hole. */
  isPlaced: boolean;
  measure?: Measure;
  lostAtMs?: number;
}

interface Refused extends Caller {
  readonly why: Status;
  readonly atMs: number;
}

/** Who is in a leader's wall, who was, and who may not be. It is told the time, and has no timers. */
export class Roster {
  private members: Member[] = [];
  private refused: Refused[] = [];

  constructor(private readonly size: Size) {}

  get isEmpty(): boolean {
    return this.members.length + this.refused.length === 0;
  }

  get layout(): Layout | undefined {
    return layOut(
      this.size.width,
      this.members.filter(({ isPlaced }) => isPlaced),
    );
  }

  has(member: Member): boolean {
    return this.members.includes(member);
  }

  hasRefused(id: string): boolean {
    return this.refused.some((other) => other.id === id);
  }

  /** It takes over from its own earlier call, and from a lost sign in the same seat. */
  admit(hello: Hello, address: string, nowMs: number): Result<Member, Status> {
    const { id, name, seat, size } = hello;
    const caller = { id, name, address, seat, width: size?.width ?? 0, height: size?.height ?? 0 };
    const isPlaced = this.members.some(
      (other) => other.seat === seat && other.width === caller.width && other.isPlaced,
    );
    this.members = this.members.filter((other) => other.id !== id);
    this.refused = this.refused.filter((other) => other.id !== id);

    const neighbours = this.members.map((other) => ({ ...other, isLost: other.lostAtMs !== undefined }));
    const why = refusalOf(hello, this.size, neighbours);
    if (why) {
      this.refused = [...this.refused, { ...caller, why, atMs: nowMs }].sort((a, b) => a.id.localeCompare(b.id));
      return err(why);
    }
    const member = { ...caller, isPlaced };
    this.members = [...this.members.filter((other) => other.seat !== seat), member].sort((a, b) => a.seat - b.seat);
    return ok(member);
  }

  remove(member: Member): void {
    this.members = this.members.filter((other) => other !== member);
  }

  lose(member: Member, nowMs: number): void {
    member.lostAtMs = nowMs;
    if (!member.isPlaced) this.remove(member);
  }

  /** A lost sign still hangs between its neighbours, so its place is kept for as long as there is one beyond it. */
  forgetOld(nowMs: number): void {
    const recent = this.members.filter(({ lostAtMs = nowMs }) => nowMs - lostAtMs < KEEP_PLACE_MS);
    this.members = this.members.filter((member) => recent.some(({ seat }) => seat / member.seat >= 1));
    this.refused = this.refused.filter(({ atMs }) => nowMs - atMs < SILENCE_MS);
  }

  describe(ownName: string): WallMember[] {
    const places = this.layout?.places ?? [{ seat: 0, x: 0 }];
    const placed = places.map(({ seat, x }): WallMember => {
      const member = this.members.find((each) => each.seat === seat);
      if (!member) return { name: ownName, address: "", seat, membership: Membership.CONNECTED, x, size: this.size };
      const membership = member.lostAtMs === undefined ? Membership.CONNECTED : Membership.LOST;
      return { ...describeCaller(member), ...member.measure, membership, x };
    });
    const refused = this.refused.map((each) => ({
      ...describeCaller(each),
      membership: Membership.INCOMPATIBLE,
      error: toFailure(each.why),
    }));
    return [...placed, ...refused];
  }
}

function describeCaller({ name, address, seat, width, height }: Caller): Omit<WallMember, "membership"> {
  return { name, address, seat, size: { width, height } };
}
