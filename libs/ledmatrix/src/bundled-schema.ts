import { readFileSync } from "node:fs";
import { packagePath } from "@glowsign/files";
import type { ConfigSchema } from "@glowsign/manifest";

export function bundledSchema(plugin: string): ConfigSchema {
  return JSON.parse(readFileSync(packagePath("plugins", plugin, "config_schema.json"), "utf8")) as ConfigSchema;
}
