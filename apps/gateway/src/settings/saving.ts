// What the routes that change settings have in common.
import * as z from "zod";
import type { SavedReply, SettingsObject } from "@glowsign/api";
import { notTooDeep } from "@glowsign/http";
import { Saved } from "@glowsign/proto/settings";

/** A save may wait for the runner, for other saves and for an SD card. */
export const SAVING = { deadlineMs: 30_000 };

export const instanceName = z.string().min(1).max(256).describe("The instance's name.");
export const instanceQuery = z.object({ plugin_id: instanceName });
export type InstanceQuery = z.output<typeof instanceQuery>;

export const settingsObject = z.record(z.string(), z.unknown()).check(notTooDeep());

export const revision = z
  .string()
  .min(1)
  .optional()
  .describe("The revision that was read. With it, a setting that someone else has changed since is not overwritten.");

export function toSavedReply({ saved = Saved.create() }: { saved?: Saved }): SavedReply {
  return { revision: saved.revision, dropped_secrets: saved.droppedSecrets };
}

export function settingsOf(json: string): SettingsObject {
  return JSON.parse(json) as SettingsObject;
}
