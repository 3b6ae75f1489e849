import validVersion from "semver/functions/valid.js";
import { readJsonText } from "@glowsign/files";
import { type Patch, type PluginVersion, WantedState } from "@glowsign/fleet-proto";
import { isObject, pointerKeys } from "@glowsign/manifest";
import { canHoldSecret, formatPath, NAME_PATTERN, SIGNS_OWN_KEYS } from "@glowsign/settings";
import { err, ok, Result, type Status, status } from "@glowsign/status";
import { MAX_CONFIG_BYTES } from "../settings/config.repository.js";
import { objectOf } from "../settings/json/json-values.js";
import type { Wanted } from "./membership.file.js";

/** A wanted state that is well formed. Whether it suits this sign is not known yet. */
export interface Offer {
  readonly wanted: Wanted;
  readonly group: string;
  readonly pins: readonly PluginVersion[];
}

/** No failure quotes a value, which may be a secret. */
export function readWantedState(bytes: Buffer): Result<Offer, Status> {
  if (bytes.length > MAX_CONFIG_BYTES) return err(malformed("It is larger than the limit of 1 MB."));
  const { id, group, groupRevision, signRevision, signName, patches, plugins } = WantedState.decode(bytes);
  if (plugins.some((pin) => !NAME_PATTERN.test(pin.id) || validVersion(pin.version) === null))
    return err(malformed("Each plugin needs an id and an exact version."));
  return Result.combine(patches.map(readPatch)).map((read) => ({
    wanted: { id, groupRevision, signRevision, signName, patches: read, plugins: [] },
    group,
    pins: plugins,
  }));
}

function readPatch({ json, secretPointers }: Patch): Result<Wanted["patches"][number], Status> {
  const value = readJsonText(json, "").unwrapOr(undefined)?.value;
  if (!isObject(value)) return err(malformed("A patch is not a JSON object."));
  const keys = Object.keys(value).filter((key) => !SIGNS_OWN_KEYS.includes(key));
  const exposed = secretPointers.map(pointerKeys).find((path) => !canHoldSecret(path));
  if (exposed) return err(malformed(`${formatPath(exposed)} is shown to people, so it cannot hold a secret.`));
  return ok({ config: objectOf(keys, (key) => value[key]), secretPointers });
}

function malformed(cause: string): Status {
  return status("INVALID_ARGUMENT", "INVALID_WANTED_STATE", "The sign cannot use what the hub sent.", { cause });
}
