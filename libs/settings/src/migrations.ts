import { err, ok, type Result } from "@glowsign/status";
import { type Finding, quote } from "./finding.js";
import { isRecord } from "./shape.js";

type RawConfig = Readonly<Record<string, unknown>>;

/** Takes a config one version on. It can add, move and remove keys, but a value that the owner has set wins. */
export type Migration = (config: RawConfig) => RawConfig;

/** The first takes version 1 to version 2. They run at each reading, so that the owner's file is not rewritten. */
const MIGRATIONS: readonly Migration[] = [];

export const FORMAT_VERSION = MIGRATIONS.length + 1;

export function migrate(config: RawConfig, migrations = MIGRATIONS): Result<RawConfig, Finding> {
  const { format_version: version = 1 } = config;
  const newest = migrations.length + 1;
  const path = ["format_version"];
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1) {
    const complaint = `must be a whole number from 1 up, but it is ${quote(version)}`;
    return err({ reason: "INVALID_SETTING", path, complaint, hint: `The current version is ${newest}.` });
  }
  if (version > newest) {
    const complaint = `is ${version}, from a newer release of Glowsign; this one reads up to ${newest}`;
    return err({ reason: "SETTINGS_TOO_NEW", path, complaint, hint: "Update Glowsign, or put back an older file." });
  }
  return ok(migrations.slice(version - 1).reduce((older, step) => withOwnersValues(older, step(older)), config));
}

function withOwnersValues(older: RawConfig, newer: RawConfig): RawConfig {
  const entries = Object.entries(newer).map(([key, value]): [string, unknown] => {
    const own = Object.hasOwn(older, key) ? older[key] : value;
    return [key, isRecord(own) && isRecord(value) ? withOwnersValues(own, value) : own];
  });
  return Object.fromEntries(entries);
}
