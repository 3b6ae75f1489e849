// Wanted state. Each route is beneath both `/groups/:name` and, for one sign's overrides, `/signs/:id`. All need an admin.
import type { Problem } from "../envelope.js";
import type { SettingsObject } from "../settings-replies.js";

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
