import type { Command as LinkCommand, Dismiss, Notify, Show } from "@glowsign/fleet-link";
import { ResultAsync, type Status } from "@glowsign/status";
import type { Sign } from "../signs/sign.js";
import type { Database } from "../storage/database.js";
import { commandTable, KEYS, type Table } from "../storage/layout.js";
import type { Scope } from "../wanted/revision.js";

export type Target = Scope | "all";

/** JSON has no Infinity. */
type Storable<T> = Omit<T, "durationMs"> & { readonly durationMs?: number | "endless" };

export type Action =
  | ({ readonly kind: "show" } & Storable<Show>)
  | ({ readonly kind: "notify" } & Storable<Omit<Notify, "id">> & { readonly id?: string })
  | ({ readonly kind: "dismiss" } & Dismiss)
  | { readonly kind: "clear" };

export interface Command {
  readonly id: string;
  /** Commands are carried out in this order. */
  readonly sequence: number;
  readonly target: Target;
  readonly action: Action;
  readonly author: string;
  /** How many signs the target had. */
  readonly total: number;
  readonly createdEpochMs: number;
  readonly expiresEpochMs: number;
}

export interface StoredAnswer {
  readonly failure?: Status;
}

/** One hash holds all three, so that they expire together. No sign has the id `command`, `open`, `done` or `failed`. */
export const commandOf = (id: string): Table<Command> => commandTable(id);
export const countsOfCommand = (id: string): Table<number> => commandTable(id);
export const answersTo = (id: string): Table<StoredAnswer> => commandTable(id);

/** Those that have not expired, in their order. */
export function liveCommands(database: Database, nowEpochMs: number): ResultAsync<Command[], Status> {
  return database
    .ask((redis) => redis.zrangebyscore(KEYS.liveCommands, nowEpochMs, "+inf"))
    .andThen((ids) => ResultAsync.combine(ids.map((id) => database.get(commandOf(id), "command"))))
    .map((commands) => commands.filter((command) => command !== undefined).sort((a, b) => a.sequence - b.sequence));
}

export function isFor(target: Target, { id, group }: Sign): boolean {
  return target === "all" || target === `group:${group}` || target === `sign:${id}`;
}

export function subjectOf(action: Action): string | undefined {
  if (action.kind === "clear") return undefined;
  return action.kind === "show" ? action.mode : action.kind === "notify" ? action.text : action.id;
}

export function storable(durationMs: number | undefined): number | "endless" | undefined {
  return durationMs === Infinity ? "endless" : durationMs;
}

export function toLinkCommand({ id, author, action, expiresEpochMs }: Command, nowEpochMs: number): LinkCommand {
  const head = { id, requester: author, expiresInMs: Math.max(0, Math.round(expiresEpochMs - nowEpochMs)) };
  if (action.kind === "clear") return { ...head, clear: {} };
  if (action.kind === "dismiss") return { ...head, dismiss: action };
  const durationMs = action.durationMs === "endless" ? Infinity : action.durationMs;
  if (action.kind === "show") return { ...head, show: { ...action, durationMs } };
  return { ...head, notify: { ...action, id: action.id ?? id, durationMs } };
}
