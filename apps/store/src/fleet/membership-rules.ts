// When a sign keeps its credential, makes another, or has none. link.proto lays these rules down.
import { randomBytes } from "node:crypto";
import { contentHash } from "@glowsign/files";
import { HubAnswer, type NoteHubAnswerRequest } from "@glowsign/proto/membership";
import { type FleetSettings, parseHubAddress } from "@glowsign/settings";
import type { Member, Membership } from "./membership.file.js";

/** A hub may move, and a token may be replaced. Both at once mean another hub. */
export function belongsTo(member: Member, fleet: FleetSettings): boolean {
  const hasMoved = parseHubAddress(fleet.url)?.host !== parseHubAddress(member.url)?.host;
  return fleet.url !== "" && !(hasMoved && hasOtherToken(fleet, member.tokenHash));
}

export function isRevoked({ revokedWith }: Membership, fleet: FleetSettings): boolean {
  return revokedWith !== undefined && fleet.url !== "" && !hasOtherToken(fleet, revokedWith);
}

/** The membership that these settings ask for. It is the same object if it is the one that the sign has. */
export function suitedTo(membership: Membership, fleet: FleetSettings): Membership {
  const { member, revokedWith, pluginsBefore } = membership;
  if (member ? belongsTo(member, fleet) : isRevoked(membership, fleet)) return membership;
  if (fleet.url !== "") return { member: newMember(fleet), pluginsBefore };
  return member || revokedWith !== undefined ? { pluginsBefore } : membership;
}

export function afterAnswer(
  membership: Membership,
  member: Member,
  fleet: FleetSettings,
  { answer, signId, group }: NoteHubAnswerRequest,
): Membership {
  const { url, ca } = fleet;
  const changed = (changes: Partial<Member>): Membership => ({ ...membership, member: { ...member, ...changes } });
  if (!belongsTo(member, fleet)) return membership;
  if (answer === HubAnswer.ENROLLED) return changed({ url, ca, signId, group, tokenHash: hashOf(fleet) });
  if (answer === HubAnswer.WELCOME) return changed({ url, ca, signId });
  if (answer === HubAnswer.REVOKED) return { revokedWith: hashOf(fleet), pluginsBefore: membership.pluginsBefore };
  // A copy of another sign's card has been given a token of its own. It plays on until the hub has taken it in.
  const isCopy = answer === HubAnswer.SUPERSEDED && hasOtherToken(fleet, member.tokenHash);
  return isCopy ? changed(newMember(fleet)) : membership;
}

function newMember(fleet: FleetSettings): Member {
  const credential = randomBytes(32).toString("base64url");
  return { credential, url: fleet.url, ca: fleet.ca, tokenHash: hashOf(fleet), signId: "", group: "", unsentUsage: [] };
}

/** A token that has been used may be taken out of the settings, and that is not being given another. */
function hasOtherToken(fleet: FleetSettings, tokenHash: string): boolean {
  return fleet.token.trim() !== "" && hashOf(fleet) !== tokenHash;
}

function hashOf({ token }: FleetSettings): string {
  return contentHash(token.trim());
}
