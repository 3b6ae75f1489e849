import type { JsonDocument, JsonPath, PlacedStatus } from "@glowsign/files";
import { err, ok, type Result, status } from "@glowsign/status";
import { type Finding, formatPath, quote } from "./finding.js";
import { type Instance, readInstance } from "./instances.js";
import { explainError } from "./invalid-values.js";
import { looseEnds } from "./loose-ends.js";
import { migrate } from "./migrations.js";
import { isRecord, shapeOf } from "./shape.js";
import { type SignSettings, signSchema } from "./sign.schema.js";
import { unknownKeys } from "./unknown-keys.js";

export const CONFIG_FILE_NAME = "config.json";

/** These keep the work, the log and the messages between services small, whatever is in the file. */
const MAX_LISTED_INSTANCES = 300;
const MAX_FINDINGS = 50;

/** What a usable config.json says. */
export interface Config {
  readonly sign: SignSettings;
  /** In the file's order. */
  readonly instances: readonly Instance[];
  /** What has no effect, or not the one that was meant. An instance's own error is not repeated here. */
  readonly warnings: readonly PlacedStatus[];
}

/**
 * Fails for an invalid value outside the instances. A malformed instance carries its own error. `sourceOf` names where
 * a setting comes from, if that is not the file.
 */
export function checkConfig(
  document: JsonDocument,
  sourceOf?: (path: JsonPath) => string | undefined,
): Result<Config, PlacedStatus> {
  const report = ({ reason, path, complaint, hint }: Finding): PlacedStatus => {
    const position = document.positionOf(path);
    const source = sourceOf?.(path) ?? `${CONFIG_FILE_NAME}, line ${position.line}`;
    const message = `${source}: ${formatPath(path)} ${complaint}.`;
    return { ...status("INVALID_ARGUMENT", reason, message, { hint }), position, path };
  };
  if (!isRecord(document.value)) return err(report(notAnObject([], document.value)));

  return migrate(document.value)
    .andThen((config) => {
      const shape = shapeOf(signSchema);
      const parsed = signSchema.safeParse(config);
      if (!parsed.success) return err(explainError(parsed.error, shape, config));
      const sign = parsed.data;

      const { plugins = {} } = config;
      if (!isRecord(plugins)) return err(notAnObject(["plugins"], plugins));
      const names = inOrderOf(document.keysOf(["plugins"]), plugins);
      const instances = names
        .slice(0, MAX_LISTED_INSTANCES)
        .map((name, index) => readInstance(name, plugins[name], index, report));
      const findings = firstOf(unlisted(names), unknownKeys(shape, config), looseEnds(sign, instances));
      return ok({ sign, instances, warnings: findings.map(report) });
    })
    .mapErr(report);
}

function notAnObject(path: Finding["path"], value: unknown): Finding {
  const complaint = `must be an object, but it is ${quote(value)}`;
  return { reason: "INVALID_SETTING", path, complaint, hint: 'A small whole file is { "plugins": { "clock": {} } }.' };
}

/** A migration may have added or removed keys since the file was read. */
function inOrderOf(written: readonly string[], plugins: object): string[] {
  return [...new Set([...written, ...Object.keys(plugins)])].filter((name) => Object.hasOwn(plugins, name));
}

function unlisted(names: readonly string[]): Finding[] {
  const complaint = `has ${names.length} instances, and those after the first ${MAX_LISTED_INSTANCES} are not even listed`;
  return names.length > MAX_LISTED_INSTANCES ? [{ reason: "TOO_MANY_INSTANCES", path: ["plugins"], complaint }] : [];
}

function firstOf(...sources: Iterable<Finding>[]): Finding[] {
  const findings: Finding[] = [];
  for (const source of sources) {
    for (const finding of source) if (findings.push(finding) === MAX_FINDINGS) return findings;
  }
  return findings;
}
