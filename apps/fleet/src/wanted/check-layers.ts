// The hub sees only a patch, and not the settings that it will be laid over. So it refuses what is wrong whatever lies
// beneath, warns of what may be, and leaves the rest to each sign.
import * as z from "zod";
import type { SettingsProblem } from "glowsign/sdk";
import type { JsonPath } from "@glowsign/files";
import {
  fieldName,
  isHostKey,
  isObject,
  type JsonObject,
  memberOf,
  mergePatch,
  type PluginFolder,
} from "@glowsign/manifest";
import {
  checkHostSettings,
  checkPluginSettings,
  invalidSettings,
  IS_REQUIRED,
  unknownKeyWarnings,
} from "@glowsign/plugin-settings";
import {
  canHoldSecret,
  explainError,
  readInstance,
  shapeOf,
  SIGNS_OWN_KEYS,
  signSchema,
  unknownKeys,
} from "@glowsign/settings";
import { didYouMean, err, ok, type Result, type Status, status } from "@glowsign/status";
import { instancesIn, type PatchedInstance, type Plugins } from "./bundled-plugins.js";
import { fillIn, hasSecret, mapTexts, referencesIn, textsOf, type Values } from "./references.js";
import type { Layer } from "./revision.js";

const MOST_KB = 256;
const MOST_WARNINGS = 20;
const ANY_PLUGIN = { manifest: { update_interval: 60 } } as PluginFolder;

interface Review {
  readonly problems: SettingsProblem[];
  readonly warnings: Status[];
}

/** Checks what a sign would be sent, and gives the warnings. No message quotes a secret. */
export function checkLayers(layers: readonly Layer[], values: Values, plugins: Plugins): Result<Status[], Status> {
  const ownKey = SIGNS_OWN_KEYS.find((key) => layers.some(({ config }) => Object.hasOwn(config, key)));
  if (ownKey) return err(refuse(`${ownKey} is each sign's own, and cannot be set from the hub.`, "Take it out."));
  const written = layers.reduce<JsonObject>((merged, { config }) => mergePatch(merged, config), {});
  const unknown = layers.map((layer) => unknownReference(layer, values)).find(Boolean);
  if (unknown) return err(unknown);
  const exposed = layers.flatMap(({ config }) => secretPathsIn(config)).find((path) => !canHoldSecret(path));
  if (exposed)
    return err(refuse(`${fieldName(exposed)} is shown to people, so it cannot hold a secret.`, "Use a variable."));

  const config = mapTexts(written, (text) => fillIn(text, values));
  if (Buffer.byteLength(JSON.stringify(config)) > MOST_KB * 1024)
    return err(refuse(`The settings come to more than ${MOST_KB} KB, which is the limit.`));
  const reviews = [reviewSign(config), ...instancesIn(config, plugins).map(reviewInstance)];
  const secretFields = new Set(secretPathsIn(written).map(fieldName));
  const problems = reviews
    .flatMap((review) => review.problems)
    .map(({ field, message }) => ({ field, message: secretFields.has(field) ? "cannot take that secret" : message }));
  if (problems.length > 0) return err({ ...invalidSettings(problems), hint: "Nothing was saved." });
  return ok(reviews.flatMap(({ warnings }) => warnings).slice(0, MOST_WARNINGS));
}

export function unknownReference({ config, pluginVersions }: Layer, values: Values): Status | undefined {
  for (const { text, path } of textsOf({ config, plugin_versions: pluginVersions })) {
    const { kind, name } = referencesIn(text).find((each) => !values[each.kind].has(each.name)) ?? {};
    if (kind === undefined || name === undefined) continue;
    const hint = didYouMean(name, values[kind].keys()) ?? `Add it to ${kind}s, or write $\${ for a plain \${.`;
    const message = `${fieldName(path)} uses the ${kind} "${name}", which has no value.`;
    return status("INVALID_ARGUMENT", "UNKNOWN_REFERENCE", message, { hint });
  }
  return undefined;
}

function secretPathsIn(config: JsonObject): JsonPath[] {
  return textsOf(config).flatMap(({ text, path }) => (hasSecret(text) ? [path] : []));
}

function reviewSign(config: JsonObject): Review {
  const review: Review = { problems: [], warnings: [] };
  const shape = shapeOf(signSchema);
  for (const issue of signSchema.safeParse(config).error?.issues ?? []) {
    const { path, complaint, hint } = explainError(new z.ZodError([issue]), shape, config);
    const value = path.map(String).reduce<unknown>(memberOf, config);
    const mayBeTheSigns = !isInList(path) && (value === undefined || (issue.code === "custom" && isObject(value)));
    if (mayBeTheSigns) review.warnings.push(leftToSigns(`${fieldName(path)} ${complaint}.`));
    else review.problems.push({ field: fieldName(path), message: hint ? `${complaint} (${hint})` : complaint });
  }
  if (config.plugins !== undefined && !isObject(config.plugins))
    review.problems.push({ field: "plugins", message: "must be an object" });
  for (const { reason, path, complaint, hint } of unknownKeys(shape, config))
    review.warnings.push(status("INVALID_ARGUMENT", reason, `${fieldName(path)} ${complaint}.`, { hint }));
  return review;
}

function reviewInstance({ name, entry, plugin }: PatchedInstance, index: number): Review {
  const review: Review = { problems: [], warnings: [] };
  const { settings } = readInstance(name, entry, index, ({ path, complaint }) => {
    review.problems.push({ field: fieldName(path), message: complaint });
    return { ...refuse(complaint), path };
  });
  const own = Object.fromEntries(Object.entries(settings).filter(([key]) => !isHostKey(key)));
  const problems = checkHostSettings(plugin ?? ANY_PLUGIN, settings).match(
    (): SettingsProblem[] => [],
    (found) => found,
  );
  if (plugin?.schema) {
    const checked = checkPluginSettings(plugin.schema, own);
    problems.push(...(checked.isOk() ? checked.value.problems : [{ field: "", message: checked.error.message }]));
    for (const warning of unknownKeyWarnings(plugin.schema, own))
      review.warnings.push({ ...warning, message: `plugins.${name}: ${warning.message}` });
  }
  for (const problem of problems) {
    const field = ["plugins", name, problem.field].filter(Boolean).join(".");
    if (problem.message === IS_REQUIRED && !field.includes("["))
      review.warnings.push(leftToSigns(`${field} is required.`));
    else review.problems.push({ ...problem, field });
  }
  return review;
}

/** A patch replaces a list whole, so the sign's own settings add nothing to one. */
function isInList(path: JsonPath): boolean {
  return path.some((step) => typeof step === "number");
}

function leftToSigns(message: string): Status {
  const hint = "A sign whose own settings do not make up for that will reject the revision.";
  return status("INVALID_ARGUMENT", "INCOMPLETE_SETTING", message, { hint });
}

function refuse(message: string, hint?: string): Status {
  return status("INVALID_ARGUMENT", "INVALID_SETTINGS", message, { hint });
}
