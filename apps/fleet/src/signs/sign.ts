import { type Status, status } from "@glowsign/status";
import type { Mark } from "../groups/group.js";

/** What the hub has decided of a sign. */
export interface Sign {
  readonly id: string;
  readonly credentialSha256: string;
  /** What it calls itself. */
  readonly ownName: string;
  /** What the hub calls it instead. */
  readonly givenName?: string;
  readonly group: string;
  /** Of its overrides. */
  readonly revision: number;
  /** New at each change to the rest of this record. */
  readonly edition: string;
  readonly enrolledEpochMs: number;
}

/** What a sign has reported, cut to size. */
export interface SignReport {
  readonly runningId: string;
  readonly runningRevision: number;
  readonly rejection?: { readonly wantedId: string; readonly failure: Status };
  readonly problems: readonly { readonly subject: string; readonly failure: Status }[];
  readonly width: number;
  readonly height: number;
}

/** Only the stream that `link` names may write it. */
export interface SignStatus extends SignReport {
  /** Absent once the stream has ended. */
  readonly link?: { readonly id: string; readonly replica: string };
  readonly sinceEpochMs: number;
  readonly version: string;
  readonly address: string;
}

/** It keeps the credential out for good, and the sign's name in the hours on screen. */
export interface RevokedSign {
  readonly name: string;
  readonly group: string;
}

export function nameOf({ givenName, ownName, id }: Sign): string {
  return givenName ?? (ownName || id);
}

/** The id of a sign's wanted state. Drift is found by comparing these, with no settings read. */
export function wantedIdOf({ uid }: Mark, { edition }: Sign): string {
  return `${uid}.${edition}`;
}

export function isOfRevision(wantedId: string | undefined, { uid }: Mark): boolean {
  return wantedId?.startsWith(`${uid}.`) === true;
}

export function unknownSign(id: string): Status {
  return status("NOT_FOUND", "SIGN_UNKNOWN", `There is no sign with the id ${JSON.stringify(id)}.`, {
    hint: "The list of signs has their ids.",
  });
}
