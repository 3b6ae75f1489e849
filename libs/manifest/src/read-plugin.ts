import type * as z from "zod";
import { type JsonDocument, readJsonBytes } from "@glowsign/files";
import { complaintAbout, err, ok, type Result, type ResultAsync, safeTry, type Status, status } from "@glowsign/status";
import { type ConfigSchema, fieldName, isObject } from "./config-schema.js";
import { type Manifest, manifestSchema } from "./manifest.schema.js";
import { readPluginFile } from "./plugin-file.js";

export const MANIFEST_FILE = "manifest.json";
export const SCHEMA_FILE = "config_schema.json";
export const ENTRY_FILES = ["index.ts", "index.js"] as const;
const MAX_JSON_MB = 0.5;

/** What a plugin's folder says of it. None of its code has been run. */
export interface PluginFolder {
  readonly folder: string;
  readonly manifest: Manifest;
  /** Absent if it has no settings. */
  readonly schema?: ConfigSchema;
}

export function readPlugin(folder: string): ResultAsync<PluginFolder, Status> {
  return readManifest(folder).andThen((manifest) =>
    readConfigSchema(folder).map((schema) => ({ folder, manifest, schema })),
  );
}

/** Reads manifest.json and fills in its defaults. A failure names the line and the cause. */
export function readManifest(folder: string): ResultAsync<Manifest, Status> {
  return safeTry(async function* () {
    const document = yield* readJson(folder, MANIFEST_FILE);
    if (!document) {
      const hint = 'A plugin\'s folder needs one, with at least "id", "name" and "version".';
      return err(status("NOT_FOUND", "MANIFEST_MISSING", `There is no ${MANIFEST_FILE} in ${folder}.`, { hint }));
    }
    const manifest = yield* checkManifest(document);
    const [first, second] = ENTRY_FILES;
    const entry_point = manifest.entry_point ?? ((yield* usesOnly(folder, second, first)) ? second : first);
    return ok({ ...manifest, entry_point });
  });
}

export function readConfigSchema(folder: string): ResultAsync<ConfigSchema | undefined, Status> {
  return readJson(folder, SCHEMA_FILE).andThen((document) => {
    if (!document) return ok(undefined);
    if (isObject(document.value)) return ok(document.value);
    const hint = 'Start from { "type": "object", "properties": {} }.';
    return err(status("INVALID_ARGUMENT", "INVALID_SCHEMA", `${SCHEMA_FILE} has to hold an object.`, { hint }));
  });
}

function readJson(folder: string, name: string): ResultAsync<JsonDocument | undefined, Status> {
  return readPluginFile(folder, name, MAX_JSON_MB).andThen((bytes) =>
    bytes ? readJsonBytes(bytes, name) : ok(undefined),
  );
}

function usesOnly(folder: string, present: string, absent: string): ResultAsync<boolean, Status> {
  return readPluginFile(folder, absent).andThen((bytes) =>
    bytes ? ok(false) : readPluginFile(folder, present).map((other) => other !== undefined),
  );
}

function checkManifest(document: JsonDocument): Result<z.output<typeof manifestSchema>, Status> {
  const parsed = manifestSchema.safeParse(document.value, { error: describeIssue });
  if (parsed.success) return ok(parsed.data);
  const problems = parsed.error.issues.slice(0, 5).map(({ path, message }) => {
    const keys = path.filter((key) => typeof key !== "symbol");
    return `line ${document.positionOf(keys).line}: ${keys.length > 0 ? `"${fieldName(keys)}"` : "it"} ${message}`;
  });
  return err(
    status("INVALID_ARGUMENT", "INVALID_MANIFEST", `${MANIFEST_FILE}, ${problems.join("; ")}.`, {
      hint: "Correct the manifest, or ask the plugin's author to.",
    }),
  );
}

function describeIssue(issue: z.core.$ZodRawIssue): string | undefined {
  return issue.code === "invalid_key" ? issue.issues[0]?.message : complaintAbout(issue);
}
