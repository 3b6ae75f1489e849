import type { JsonPath } from "@glowsign/files";
import { formatPath } from "@glowsign/settings";
import { type Result, type Status, status } from "@glowsign/status";
import { type JsonEdit, startsWith } from "../settings/json/json-values.js";
import { type Finding, refuseErrors } from "../settings/saving/findings.js";
import { isPatched, type Overlay } from "./overlay.js";

/** A save that would have no effect is refused, so that nobody is left wondering why the sign does not follow it. */
export function refuseManaged(edits: readonly JsonEdit[], overlay: Overlay | undefined): Result<void, Status> {
  return refuseErrors(hubsObjections(edits, overlay));
}

export function hubsObjections(edits: readonly JsonEdit[], overlay: Overlay | undefined): Finding[] {
  return edits
    .filter((edit) => overlay && isTheHubs(edit, overlay))
    .map(({ path }) => ({ status: { ...managedByHub(path), path }, isError: true }));
}

export function isManaged(path: JsonPath, overlay: Overlay | undefined): boolean {
  return overlay?.managed.some((each) => startsWith(path, each)) ?? false;
}

/** An instance that the hub patches would outlast its own entry, with only the hub's half of its settings. */
function isTheHubs({ path, value }: JsonEdit, overlay: Overlay): boolean {
  const isInstanceRemoved = value === undefined && path.length === 2 && path[0] === "plugins";
  return isManaged(path, overlay) || (isInstanceRemoved && isPatched(overlay.wanted, String(path[1])));
}

function managedByHub(path: JsonPath): Status {
  return status("FAILED_PRECONDITION", "SETTING_MANAGED", `${formatPath(path)} is managed by the sign's hub.`, {
    hint: "Change it on the hub, for the group or for this sign alone.",
  });
}
