import type { SyncRole, SyncState, SyncStatusReply, WallMemberReply } from "@glowsign/api";
import { problemOrNull, textOrNull } from "@glowsign/http";
import { type GetWallResponse, Membership, type WallMember, WallState } from "@glowsign/proto/wall";

const MEMBERSHIPS: Readonly<Record<Membership, WallMemberReply["state"]>> = {
  [Membership.UNSPECIFIED]: "lost",
  [Membership.CONNECTED]: "connected",
  [Membership.LOST]: "lost",
  [Membership.INCOMPATIBLE]: "incompatible",
};

export function toSyncStatus({ state: wall = WallState.create() }: GetWallResponse): SyncStatusReply {
  return {
    role: wall.role as SyncRole,
    state: wall.state as SyncState,
    error: problemOrNull(wall.error),
    width: wall.size?.width ?? 0,
    height: wall.size?.height ?? 0,
    members: wall.members.map(toMember),
  };
}

function toMember({
  name,
  address,
  seat,
  membership,
  x,
  size,
  clockOffsetMs,
  delayMs,
  error,
}: WallMember): WallMemberReply {
  return {
    name,
    address: textOrNull(address),
    position: seat === 0 ? "leader" : seat < 0 ? "left" : "right",
    number: Math.abs(seat),
    state: MEMBERSHIPS[membership],
    x: x ?? null,
    width: size?.width ?? 0,
    height: size?.height ?? 0,
    clock_offset_ms: clockOffsetMs ?? null,
    delay_ms: delayMs ?? null,
    error: problemOrNull(error),
  };
}
