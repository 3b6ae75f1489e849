import type { JsonObject } from "@glowsign/manifest";
import { maskSettings, withAnyMasks } from "../settings/secrets/masks.js";
import type { SchemaBook } from "../settings/secrets/schema.book.js";
import type { SettingsState } from "../settings/settings.service.js";
import { withMaskedPatches } from "./overlay.js";

/** The settings in force, as a client may see them. A hub cannot know every plugin's secrets, so the schemas count too. */
export async function mergedSettings({ file, config, overlay }: SettingsState, book: SchemaBook): Promise<JsonObject> {
  const knowledge = await book.consult([...file.config.instances, ...config.instances].map(({ plugin }) => plugin));
  const merged = withMaskedPatches(maskSettings(file.written, knowledge), overlay?.wanted);
  return withAnyMasks(maskSettings(merged, knowledge)) as JsonObject;
}
