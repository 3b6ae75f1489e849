import type { PluginPin } from "@glowsign/api";
import type { JsonObject } from "@glowsign/manifest";
import { err, ok, okAsync, type ResultAsync, type Status, status } from "@glowsign/status";
import type { Database } from "../storage/database.js";
import { REVISIONS } from "../storage/layout.js";
import type { Transaction } from "../storage/transaction.js";

const REVISIONS_KEPT = 100;

/** What has revisions, and what the audit trail and commands name. */
export type Scope = `group:${string}` | `sign:${string}`;

type Texts = Readonly<Record<string, string>>;

/** What a group wants of its signs, or what is wanted of one sign on top of that. */
export interface Layer {
  /** A JSON Merge Patch. It has references to secrets, and never their values. */
  readonly config: JsonObject;
  readonly secrets: Texts;
  readonly variables: Texts;
  readonly pluginVersions: Readonly<Record<string, PluginPin>>;
}

/** It never changes once it is stored. */
export interface Revision {
  readonly number: number;
  readonly basedOn: number;
  readonly author: string;
  readonly epochMs: number;
  readonly note?: string;
  readonly rolloutId?: string;
  readonly layer: Layer;
}

export const EMPTY_LAYER: Layer = { config: {}, secrets: {}, variables: {}, pluginVersions: {} };

export function revisionField(scope: Scope, number: number): string {
  return `${scope}/${number}`;
}

export function readRevision(database: Database, scope: Scope, number: number): ResultAsync<Revision, Status> {
  if (number === 0) return okAsync({ number, basedOn: 0, author: "", epochMs: 0, layer: EMPTY_LAYER });
  const hint = `The last ${REVISIONS_KEPT} are kept.`;
  return database
    .get(REVISIONS, revisionField(scope, number))
    .andThen((revision) =>
      revision
        ? ok(revision)
        : err(status("NOT_FOUND", "REVISION_UNKNOWN", `There is no revision ${number}.`, { hint })),
    );
}

export function readLayer(database: Database, scope: Scope, number: number): ResultAsync<Layer, Status> {
  return readRevision(database, scope, number).map(({ layer }) => layer);
}

/** Newest first. The one in force stays however many have been rolled back since. */
export function keptNumbers(lastNumber: number, inForce: number): number[] {
  const recent = Array.from({ length: REVISIONS_KEPT }, (_, age) => lastNumber - age);
  return [...new Set([...recent, inForce])].filter((number) => number > 0);
}

export function putRevision(change: Transaction, scope: Scope, revision: Revision): void {
  change.set(REVISIONS, revisionField(scope, revision.number), revision);
  const oldest = revision.number - REVISIONS_KEPT;
  if (oldest > 0 && oldest !== revision.basedOn) change.delete(REVISIONS, revisionField(scope, oldest));
}

/** For one that is no longer in force. It goes if nothing but that had kept it. */
export function retireRevision(change: Transaction, scope: Scope, number: number, lastNumber: number): void {
  if (number <= lastNumber - REVISIONS_KEPT) change.delete(REVISIONS, revisionField(scope, number));
}

export function dropRevisions(change: Transaction, scope: Scope, lastNumber: number, inForce: number): void {
  for (const number of keptNumbers(lastNumber, inForce)) change.delete(REVISIONS, revisionField(scope, number));
}
