// Settings. Every route needs an admin unless it says otherwise.
//
// A save may carry the `revision` that its page read. It then changes only what differs from that revision, and is
// refused with 409 SETTINGS_CONFLICT if someone else has changed one of those same settings since.
//
// A secret is read as a mask (see secret-mask.ts). In a save, its mask, a blank or nothing at all keeps it, and null
// clears it. Send the masks back: in a list they are what ties a secret to its item. A save that points a `uri` setting
// at another origin is refused with 400 SECRETS_NEEDED until each secret is entered again or cleared.
import type { Problem } from "./envelope.js";

export type SettingsObject = Readonly<Record<string, unknown>>;

/** What every route that changes settings answers, once the change is on disk and in force. */
export interface SavedReply {
  readonly revision: string;
  /** Secrets that a preset, an import, a reset or a restore could not keep, such as `plugins.stocks.api_key`. */
  readonly dropped_secrets: readonly string[];
}

// Instances

export interface InstanceSummary {
  readonly name: string;
  readonly plugin: string;
  readonly enabled: boolean;
  /** Seconds on screen for each mode: the owner's value, or else the default. */
  readonly display_duration: number;
  /** Why its entry is too malformed to run, if it is. */
  readonly error: Problem | null;
}

/** `GET /plugins/instances` (viewer), in the order of the rotation. To reorder, save `display.plugin_rotation_order`. */
export interface InstanceListReply {
  readonly instances: readonly InstanceSummary[];
  readonly revision: string;
}

/** `GET /plugins/instances/:name`. `GET /plugins/config?plugin_id=` answers with `config` alone. */
export interface InstanceSettingsReply {
  readonly name: string;
  readonly plugin: string;
  readonly enabled: boolean;
  /** The instance's entry in config.json, with no defaults. */
  readonly config: SettingsObject;
  readonly revision: string;
}

/**
 * → SavedReply
 * - `POST /plugins/config` merges, making the instance if need be. Null removes a key, and a list is replaced whole.
 * - `PUT /plugins/config` replaces the settings. `plugin` and `enabled` stay as they are if they are left out.
 * - `POST /plugins/instances` adds an instance, and is 409 if the name is taken. `config.plugin` names its plugin.
 *
 * `DELETE /plugins/instances/:name` removes one, with its secrets and its places in the rotation and Vegas lists.
 */
export interface SaveInstanceRequest {
  /** The instance's name, here and below. */
  readonly plugin_id: string;
  readonly config: SettingsObject;
  readonly revision?: string;
}

/** `POST /plugins/toggle` → SavedReply */
export interface ToggleInstanceRequest {
  readonly plugin_id: string;
  readonly enabled: boolean;
}

/** `POST /plugins/config/reset` → SavedReply. `plugin` and `enabled` stay. */
export interface ResetInstanceRequest {
  readonly plugin_id: string;
  /** True by default. */
  readonly preserve_secrets?: boolean;
}

/** `GET /plugins/config/export?plugin_id=`. It holds no secret. */
export interface InstanceExport {
  readonly format_version: number;
  readonly plugin: string;
  readonly config: SettingsObject;
}

/** `POST /plugins/config/import` → SavedReply. It replaces the settings, making the instance if need be. */
export interface ImportInstanceRequest {
  readonly plugin_id: string;
  readonly settings: InstanceExport;
}

// Presets. They belong to a plugin, so all its instances share them, and they hold no secret.

export interface Preset {
  readonly name: string;
  readonly saved_at: string;
  readonly config: SettingsObject;
}

/** `GET /plugins/presets?plugin_id=`, by name. */
export interface PresetsReply {
  readonly presets: readonly Preset[];
}

/** `POST /plugins/presets` → PresetsReply. It replaces a preset of the same name. */
export interface SavePresetRequest {
  readonly plugin_id: string;
  readonly name: string;
  /** By default, the instance's saved settings. */
  readonly config?: SettingsObject;
}

/** `POST /plugins/presets/apply` → SavedReply; as a query, `DELETE /plugins/presets` → PresetsReply. */
export interface PresetRequest {
  readonly plugin_id: string;
  readonly name: string;
}

// Previews

/** A layer of a clip, as in clip.proto. */
export interface ClipLayer {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** `rgb` and `alpha` are base64. */
  readonly bitmap: { readonly width: number; readonly height: number; readonly rgb: string; readonly alpha: string };
  readonly scroll: {
    readonly pixels_per_second: number;
    readonly loop_width: number;
    readonly start_column: number;
    readonly hold_ms: number;
  } | null;
  readonly flip: { readonly durations_ms: readonly number[] } | null;
  readonly windows: readonly { readonly cycle_ms: number; readonly from_ms: number; readonly until_ms: number }[];
}

/** `clipPlayer(clip)` of `@glowsign/clip-player` gives a browser `(phaseMs) => { rgb, stableMs }`. */
export interface PreviewClip {
  readonly width: number;
  readonly height: number;
  readonly layers: readonly ClipLayer[];
}

export interface ModePreview {
  /** The plugin's own name for it. Empty if the manifest lists no modes. */
  readonly mode: string;
  readonly live: boolean;
  /** Every string drawn, for a screen reader. */
  readonly texts: readonly string[];
  /** At the sign's size. Null if the mode has nothing to show, or if it is too large to send, which a warning says. */
  readonly clip: PreviewClip | null;
}

/**
 * `POST /plugins/preview`, with what `PUT /plugins/config` would get. The instance need not exist. One runs at a time: a
 * request that a newer one for the same instance overtakes is answered with 409 PREVIEW_SUPERSEDED, which a page ignores.
 */
export interface SettingsPreviewReply {
  /** Why the settings or the plugin failed. The request itself succeeds, so that the warnings and the log arrive. */
  readonly error: Problem | null;
  readonly warnings: readonly Problem[];
  readonly modes: readonly ModePreview[];
  readonly log: readonly { readonly level: string; readonly message: string }[];
}

// The sign's own settings

/** `GET /config/status` (viewer) */
export interface SettingsStatusReply {
  /** Why config.json is not in force, if it is not. */
  readonly error: Problem | null;
  readonly warnings: readonly Problem[];
  /** Changes whenever the config.json in force does. */
  readonly revision: string;
}

/** `GET /config/main`: all of config.json but `plugins`. */
export interface SignSettingsReply {
  /** As the file has them. */
  readonly config: SettingsObject;
  /** What is in force, with every default. */
  readonly effective: SettingsObject;
  readonly revision: string;
}

/** `POST /config/main` → SavedReply */
export interface SaveSignSettingsRequest {
  /** A JSON Merge Patch: null puts a setting back to its default, and a list is replaced whole. */
  readonly config: SettingsObject;
  readonly revision?: string;
}

/** `GET /config/schema` (viewer): JSON Schema draft-07, with titles, descriptions, defaults and `x-secret`. */
export interface SettingsSchemaReply {
  readonly sign: SettingsObject;
  /** The keys that every instance takes beside `plugin`, `enabled` and its plugin's own. */
  readonly instance: SettingsObject;
}

/** `GET /display/controls` (viewer). The brightness is the setting, before any dimming. */
export interface ControlsReply {
  readonly brightness: number;
  readonly power: boolean;
  readonly vegas: boolean;
}

/** `POST /display/controls` (operator) → ControlsReply. Give any of the three. */
export type SetControlsRequest = Partial<ControlsReply>;

// The whole file

export interface ConfigFinding {
  /** An error stops a save. */
  readonly severity: "error" | "warning";
  readonly reason: string;
  readonly message: string;
  readonly hint: string | null;
  /** Both from 1. */
  readonly line: number;
  readonly column: number;
}

/** `GET /config/raw/main`: the file as it is on disk, even if it has a mistake, with its secrets masked. */
export interface ConfigTextReply {
  readonly text: string;
  readonly revision: string;
}

/** `POST /config/raw/main` → SavedReply. The text is taken at its word: a secret that is deleted from it is gone. */
export interface SaveConfigTextRequest {
  readonly text: string;
  readonly revision?: string;
}

/** `POST /config/raw/validate` with `{ text }`. Nothing is saved. */
export interface ConfigFindingsReply {
  readonly valid: boolean;
  readonly findings: readonly ConfigFinding[];
}

// History

export interface ConfigVersion {
  readonly id: string;
  readonly saved_at: string;
  /** An account's or a token's name. Null for an edit by hand. */
  readonly author: string | null;
  /** Some of the settings in which it differs from the version before, such as `display.hardware.brightness`. */
  readonly changed: readonly string[];
  readonly size_bytes: number;
}

/** `GET /config/history`, newest first. The first is the one in force. */
export interface ConfigHistoryReply {
  readonly versions: readonly ConfigVersion[];
}

/** `GET /config/history/:id`, with its secrets masked. `POST /config/history/:id/restore` → SavedReply. */
export interface ConfigVersionReply extends ConfigVersion {
  readonly text: string;
}
