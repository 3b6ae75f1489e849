// The hub's REST API, under HUB_API_PREFIX. It has a sign's envelope, errors and routes under /auth.
// A viewer may use every GET route, unless its comment says otherwise. Any other route needs an admin.
import type { Problem } from "./replies.js";
import type { SettingsObject } from "./settings-replies.js";

// Joining

export interface EnrolmentReply {
  readonly id: string;
  readonly group: string;
  readonly uses: number;
  readonly uses_left: number;
  readonly created_at: string;
  readonly created_by: string;
  readonly expires_at: string;
}

export interface NewEnrolmentReply extends EnrolmentReply {
  /** For a sign's `fleet.token`. It is told only this once. */
  readonly token: string;
}

/** `GET /enrolments` (admin): those that can still be used, newest first. `DELETE /enrolments/:id` withdraws one. */
export interface EnrolmentsReply {
  readonly enrolments: readonly EnrolmentReply[];
}

// Signs

/** Whether a sign runs what is wanted of it, has yet to, or could not. */
export type SignDrift = "none" | "behind" | "rejected";
/** `unknown` while it is offline. */
export type SignHealth = "ok" | "failing" | "unknown";

export interface SignProblem {
  /** Such as `instance:weather` or `service:runner`. */
  readonly subject: string;
  readonly error: Problem;
}

/**
 * `GET /signs/:id`. `DELETE` revokes its credential and removes it. Beneath it:
 * - `GET thumbnail.png` is at most a minute old if the sign is online, and 404 if it has never given one (204
 *   with `?optional=true`).
 * - `GET frames` is its live picture, as a sign's `/display/frames`.
 * - `GET logs/stream` (admin) is its log, as a sign's `/logs/stream`.
 */
export interface FleetSignReply {
  readonly id: string;
  readonly name: string;
  readonly group: string;
  readonly online: boolean;
  /** When it last came online or went offline. Null if it has never connected. */
  readonly since: string | null;
  readonly enrolled_at: string;
  /** Of Glowsign. */
  readonly version: string | null;
  readonly address: string | null;
  readonly width: number;
  readonly height: number;
  readonly health: SignHealth;
  /** As it last reported them. */
  readonly problems: readonly SignProblem[];
  readonly drift: SignDrift;
  /** Of its group. 0 is none. */
  readonly running_revision: number;
  readonly wanted_revision: number;
  /** Of its own overrides. 0 is none. */
  readonly override_revision: number;
  /** Why it could not apply what is wanted. */
  readonly rejection: Problem | null;
}

/** By name. */
export interface FleetSignsReply {
  readonly signs: readonly FleetSignReply[];
  /** How many match, on all pages. */
  readonly total: number;
  readonly next_offset: number | null;
}

/** `PATCH /signs/:id` → FleetSignReply */
export interface UpdateFleetSignRequest {
  /** An empty one goes back to the name that the sign gives itself. */
  readonly name?: string;
  readonly group?: string;
}

export interface SignCounts {
  readonly total: number;
  readonly online: number;
  readonly failing: number;
  readonly behind: number;
  readonly rejected: number;
}

/** `GET /overview` */
export interface FleetOverviewReply {
  readonly signs: SignCounts;
  readonly versions: readonly { readonly version: string; readonly signs: number }[];
  /** It differs whenever any sign's entry may, so a page that lists signs asks for them again. */
  readonly stamp: string;
}

// Groups

/** `GET /groups/:name`. `DELETE` removes one that has no signs, with its revisions and enrolment tokens. */
export interface GroupReply {
  readonly name: string;
  /** What its signs are to run, but for those that a staged rollout has reached. 0 is none. */
  readonly revision: number;
  /** The rollout that is running or paused. */
  readonly rollout_id: string | null;
  readonly signs: SignCounts;
}

/** `GET /groups`, by name. */
export interface GroupsReply {
  readonly groups: readonly GroupReply[];
}

// Wanted state. Each route is beneath both `/groups/:name` and, for one sign's overrides, `/signs/:id`. All need an admin.

export interface PluginPin {
  /** Exact, such as 1.2.0. */
  readonly version: string;
  /** A git repository or a packed file. Left out, the plugin comes from a registry. */
  readonly repo_url?: string;
  readonly plugin_path?: string;
  readonly registry?: string;
  /** For a private source. It is read as `${secret:NAME}`. */
  readonly token?: string;
}

/** `GET config` is the revision in force. `GET revisions/:number` is any. */
export interface WantedConfigReply {
  /** 0 before the first. */
  readonly revision: number;
  /**
   * A JSON Merge Patch for config.json. In its texts, `${NAME}` is a variable, `${secret:NAME}` a secret, and `$${` a
   * plain `${`. A secret that was written straight into it is read as such a reference, which keeps it when sent back.
   */
  readonly config: SettingsObject;
  /** Their names. */
  readonly secrets: readonly string[];
  /** A group's are the defaults for its signs. `name`, `group` and `id` are built in. */
  readonly variables: Readonly<Record<string, string>>;
  readonly plugin_versions: Readonly<Record<string, PluginPin>>;
}

/** Stages a rollout. `{}` takes every default. */
export interface StagesRequest {
  /** How many signs go first. 3 by default. */
  readonly first?: number;
  /** The ids of the signs that go first, instead. */
  readonly first_signs?: readonly string[];
  /** The share of the group in each later wave. 25 by default. */
  readonly wave_percent?: number;
  /** Seconds for which a wave has to run well before the next. 60 by default. */
  readonly soak?: number;
  /** Seconds after which a sign that is offline or has not applied it counts as silent. 300 by default. */
  readonly timeout?: number;
  /** It rolls back once more than this share of the signs reached have failed or are silent. 10 by default. */
  readonly max_failure_percent?: number;
}

/** `POST revisions/:number/restore` → RevisionSavedReply. It makes a new revision like that one. */
export interface RestoreRevisionRequest {
  readonly note?: string;
  /** For a group. Left out, the whole group gets it at once. */
  readonly stages?: StagesRequest;
  /** The revision that was read. If another is in force by now, the answer is 409 REVISION_CONFLICT. */
  readonly base_revision?: number;
  /** Checks it and gives the difference, but saves nothing. */
  readonly dry_run?: boolean;
}

/** `PUT config` → RevisionSavedReply. A part that is left out stays. It is 409 during a staged rollout. */
export interface SaveWantedConfigRequest extends RestoreRevisionRequest {
  readonly config?: SettingsObject;
  /** Only those that change. An empty text removes one. */
  readonly secrets?: Readonly<Record<string, string>>;
  readonly variables?: Readonly<Record<string, string>>;
  readonly plugin_versions?: Readonly<Record<string, PluginPin>>;
}

export interface RevisionChange {
  /** Such as `config.plugins.clock.format`, `variables.place` or `secrets.weather`. */
  readonly path: string;
  readonly kind: "added" | "changed" | "removed";
  /** As JSON. Null where there is no value, and for a secret. */
  readonly before: string | null;
  readonly after: string | null;
}

export interface RevisionSavedReply {
  /** The one in force, if nothing differs or it was a dry run. */
  readonly revision: number;
  readonly changes: readonly RevisionChange[];
  readonly warnings: readonly Problem[];
  readonly rollout_id: string | null;
}

export interface RevisionSummary {
  readonly revision: number;
  /** The one that was in force when it was made. */
  readonly based_on: number;
  readonly author: string;
  readonly created_at: string;
  readonly note: string | null;
  readonly rollout_id: string | null;
}

/** `GET revisions`: the last 100, newest first. */
export interface RevisionsReply {
  readonly revisions: readonly RevisionSummary[];
  readonly in_force: number;
}

/** `GET revisions/:number/difference?from=`. By default it is from the one that it was based on. */
export interface DifferenceReply {
  readonly from: number;
  readonly to: number;
  readonly changes: readonly RevisionChange[];
}

// Rollouts

/** One for the whole group is `superseded` if another change comes before its signs have answered. */
export type RolloutState = "running" | "paused" | "completed" | "rolled-back" | "superseded";

/** `GET /rollouts/:id`, and the answer to `POST /rollouts/:id/pause`, `/resume`, `/finish` and `/rollback`. */
export interface RolloutReply {
  readonly id: string;
  readonly group: string;
  readonly from_revision: number;
  readonly to_revision: number;
  readonly author: string;
  readonly staged: boolean;
  readonly state: RolloutState;
  /** From 1. It is 0 while a staged one waits for a sign to be online. */
  readonly wave: number;
  /** The signs that it has reached are those that have applied it, have failed, or are awaited. */
  readonly applied: number;
  readonly failed: number;
  readonly awaited: number;
  /** All the group's. */
  readonly total: number;
  /** The first few. */
  readonly failures: readonly { readonly sign_id: string; readonly name: string; readonly message: string }[];
  /** Why it ended as it did. */
  readonly outcome: string | null;
  readonly started_at: string;
  readonly ended_at: string | null;
}

/** `GET /rollouts?group=`: the last 100, newest first. */
export interface RolloutsReply {
  readonly rollouts: readonly RolloutReply[];
}

// Commands: `POST show`, `clear`, `notify` and `dismiss` (operator), beneath `/signs/:id`, `/groups/:name` and `/all`.
// They take what a sign's routes take, `expires_in` and `wait`. Each answers with a CommandReply.

export type AnswerState = "done" | "failed" | "pending" | "expired";

export interface CommandSummary {
  readonly id: string;
  readonly action: "show" | "clear" | "notify" | "dismiss";
  /** The mode, or the notification's text or id. */
  readonly subject: string | null;
  /** `all`, `group:NAME` or `sign:ID`. */
  readonly target: string;
  readonly author: string;
  readonly created_at: string;
  readonly expires_at: string;
  /** How many signs it was meant for. */
  readonly total: number;
  readonly done: number;
  readonly failed: number;
}

export interface CommandAnswer {
  readonly sign_id: string;
  readonly name: string;
  readonly state: AnswerState;
  readonly error: Problem | null;
}

/** `GET /commands/:id?state=&offset=&limit=`. Failures come first. A notification with no id takes the command's. */
export interface CommandReply extends CommandSummary {
  readonly answers: readonly CommandAnswer[];
  readonly next_offset: number | null;
}

/** `GET /commands`: the last 100, newest first. */
export interface CommandsReply {
  readonly commands: readonly CommandSummary[];
}

// Records

export interface AuditEntryReply {
  readonly id: string;
  readonly time: string;
  /** An account's or a token's name; `(hub)` or `(sign)` for what nobody asked for. */
  readonly actor: string;
  /** Such as `config.save`, `sign.revoke` or `command.notify`. */
  readonly action: string;
  /** Such as `group:shops` or `sign:ID`. */
  readonly target: string;
  readonly detail: string;
}

/** `GET /audit?search=&before=&limit=` (admin), newest first. */
export interface AuditReply {
  readonly entries: readonly AuditEntryReply[];
  /** The `before` of the next page. */
  readonly next_before: string | null;
}

/** `GET /usage?from=&to=&group=&sign=`, with days such as 2026-03-02. `GET /usage.csv` has a row a day, sign and mode. */
export interface UsageReply {
  readonly from: string;
  readonly to: string;
  /** The longest first. */
  readonly modes: readonly { readonly mode: string; readonly hours: number; readonly signs: number }[];
}

/** `GET /health`. For probes, `GET /ready` needs no token, and is 503 while Redis is away. `GET /metrics` is Prometheus's. */
export interface HubHealthReply {
  readonly version: string;
  /** The one that answered. */
  readonly replica: string;
  /** Where it listens for signs. A proxy before it may differ. */
  readonly grpc: { readonly port: number; readonly tls: boolean };
  readonly redis: "up" | "down";
  readonly replicas: readonly { readonly id: string; readonly signs: number }[];
  /** Such as a Redis that does not write each change to disk. */
  readonly warnings: readonly Problem[];
}

/**
 * `POST /backup/export` with `{ passphrase }` gives a file, which holds secrets and is sealed with that. `POST
 * /backup/restore` takes the file as its body and the passphrase, percent-encoded, in the header PASSPHRASE_HEADER. It answers with this.
 */
export interface HubBackupReply {
  readonly made_at: string;
  readonly version: string;
  readonly signs: number;
  readonly groups: number;
}

export function hubBackupFileName(madeAt: Date): string {
  return `glowsign-hub-${madeAt.toISOString().slice(0, 10)}.backup`;
}
