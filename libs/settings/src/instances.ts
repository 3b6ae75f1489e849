import * as z from "zod";
import type { PlacedStatus } from "@glowsign/files";
import { type Finding, quote } from "./finding.js";
import { explainError } from "./invalid-values.js";
import { NAME_PATTERN } from "./names.js";
import { isRecord, shapeOf } from "./shape.js";

const MAX_INSTANCES = 200;
const MAX_NAME_LENGTH = 64;

/** The two keys of an instance that the store checks. The runner checks the others. */
export const instanceSchema = z.object({
  plugin: z.string().min(1).optional().describe("The id of the plugin to run. The default is the instance's name."),
  enabled: z.boolean().default(true).describe("Whether it runs."),
});

/** An entry of `plugins`. */
export interface Instance {
  readonly name: string;
  readonly plugin: string;
  readonly enabled: boolean;
  /** Its other keys, as the owner wrote them. */
  readonly settings: Readonly<Record<string, unknown>>;
  /** The texts in them that a hub has called secret, whatever the plugin's schema says. */
  readonly secrets?: readonly string[];
  /** Set if it is too malformed to run. */
  readonly error?: PlacedStatus;
}

export function readInstance(
  name: string,
  entry: unknown,
  index: number,
  report: (finding: Finding) => PlacedStatus,
): Instance {
  const { plugin, enabled, ...settings } = isRecord(entry) ? entry : {};
  const fault = faultOf(name, entry, index);
  return {
    name,
    plugin: typeof plugin === "string" && plugin !== "" ? plugin : name,
    enabled: enabled !== false,
    settings,
    ...(fault && { error: report({ ...fault, path: ["plugins", name, ...fault.path] }) }),
  };
}

function faultOf(name: string, entry: unknown, index: number): Finding | undefined {
  const fault = (complaint: string, hint: string): Finding => ({
    reason: "INVALID_INSTANCE",
    path: [],
    complaint,
    hint,
  });
  if (index >= MAX_INSTANCES)
    return {
      ...fault(`is past the limit of ${MAX_INSTANCES} instances`, "Remove some."),
      reason: "TOO_MANY_INSTANCES",
    };
  if (!NAME_PATTERN.test(name) || name.length > MAX_NAME_LENGTH)
    return fault(
      "is not a name that an instance can have",
      `Use up to ${MAX_NAME_LENGTH} of a to z, A to Z, 0 to 9, - and _.`,
    );
  if (!isRecord(entry))
    return fault(`must be an object, but it is ${quote(entry)}`, 'Write {} for its defaults, or { "enabled": false }.');
  const { error } = instanceSchema.safeParse(entry);
  return error && { ...explainError(error, shapeOf(instanceSchema), entry), reason: "INVALID_INSTANCE" };
}
