// What a staged plugin may do to the one that is installed.
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import type { Installed, Release } from "../ledger/ledger.js";
import type { Operation, Permission } from "../operations/operation.js";
import { contentChanged, tagMoved } from "../sources/failures.js";
import { describeSource, isSameSource, type Source } from "../sources/source.js";
import type { Staged } from "./stager.js";

const VERSIONS_REMEMBERED = 50;

/** A version that was installed before has to be the same now. */
export function checkUnmoved(
  installed: Installed | undefined,
  { source, sourceVersion, commit, contentHash }: Pick<Release, "source" | "sourceVersion"> & Partial<Release>,
): Result<void, Status> {
  // An author uploads one version again and again while working on it.
  if (!installed || source.kind === "upload" || !isSameSource(installed.current.source, source)) return ok();
  const was = installed.seen[sourceVersion];
  const is = commit ?? contentHash;
  if (was === undefined || is === undefined || was === is) return ok();
  return err(commit ? tagMoved(sourceVersion, was, is) : contentChanged(installed.id, sourceVersion));
}

/** `holder` is where the plugin that has the id now came from. */
export function checkSameSource(
  id: string,
  holder: Source | "bundled" | undefined,
  source: Source,
): Result<void, Status> {
  if (!holder || (holder !== "bundled" && isSameSource(holder, source))) return ok();
  const whose = holder === "bundled" ? "comes with Glowsign" : `is installed from ${describeSource(holder)}`;
  const message = `A plugin called "${id}" ${whose}, and this one is from ${describeSource(source)}.`;
  return err(
    status("ALREADY_EXISTS", "OTHER_SOURCE", message, {
      hint: "It would be given the other's settings and secrets. If you trust it, install it with --replace (replace: true).",
    }),
  );
}

/** The permissions that the owner has neither seen nor granted. `isWanted` is false for what a plugin brings along. */
export function unapproved(
  { request, granted }: Operation,
  { id, release, listedPermissions }: Staged,
  installed: Installed | undefined,
  isWanted: boolean,
): Permission[] {
  const isUpdate = installed !== undefined && isSameSource(installed.current.source, release.source);
  const isUnreviewedInstall = request.kind === "install" && !request.review;
  const firstTime = isWanted ? (listedPermissions ?? release.permissions) : (listedPermissions ?? []);
  const approved = isUpdate ? installed.current.permissions : isUnreviewedInstall ? firstTime : [];
  return release.permissions
    .filter((name) => !approved.includes(name) && !granted.some((each) => each.pluginId === id && each.name === name))
    .map((name) => ({ pluginId: id, name }));
}

/** The ledger's entry once a release has been switched to. */
export function succeed(installed: Installed | undefined, { id, release }: Staged): Installed {
  const isSameLine = installed !== undefined && isSameSource(installed.current.source, release.source);
  const isRepair = isSameLine && installed.current.packageHash === release.packageHash;
  return {
    id,
    current: release,
    previous: isRepair ? installed.previous : installed?.current,
    seen: withSeen(isSameLine ? installed.seen : {}, release),
  };
}

function withSeen(seen: Installed["seen"], { sourceVersion, commit, contentHash }: Release): Installed["seen"] {
  const others = Object.entries(seen).filter(([version]) => version !== sourceVersion);
  return { ...Object.fromEntries(others.slice(1 - VERSIONS_REMEMBERED)), [sourceVersion]: commit ?? contentHash };
}
