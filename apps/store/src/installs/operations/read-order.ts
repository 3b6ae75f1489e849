import validRange from "semver/ranges/valid.js";
import { contentHash } from "@glowsign/files";
import type { BeginOperationRequest, Install } from "@glowsign/proto/installs";
import { err, ok, type Result, type Status, status } from "@glowsign/status";
import type { Ledger } from "../ledger/ledger.js";
import { accessToRegistry } from "../market/registry.reader.js";
import { type Access, accessTo } from "../sources/access.js";
import { sourceAt, UPLOAD } from "../sources/source.js";
import type { OperationRequest } from "./operation.js";

/** A request, and what comes with it but may not be in the history. */
export interface Order {
  readonly request: OperationRequest;
  readonly access?: Access;
  readonly upload?: Buffer;
  readonly automatic?: boolean;
  readonly isForHub?: boolean;
}

export function readOrder(
  { install, update, rollback, uninstall }: BeginOperationRequest,
  ledger: Ledger,
): Result<Order, Status> {
  const { version } = install ?? update ?? {};
  if (version !== undefined && validRange(version) === null)
    return err(
      status("INVALID_ARGUMENT", "INVALID_VERSION", `"${version}" is not a version such as 1.2.0, or a range.`),
    );
  if (install) return readInstall(install);
  if (update) {
    const { pluginId, prerelease, token } = update;
    const request = { kind: "update" as const, pluginId, version, prerelease };
    if (token === undefined) return ok({ request });
    return ledger
      .find(pluginId)
      .andThen(({ current }) => accessTo(current.source.url, token))
      .map((access) => ({ request, access }));
  }
  if (rollback) return ok({ request: { kind: "rollback", pluginId: rollback.pluginId } });
  if (uninstall) return ok({ request: { kind: "uninstall", pluginId: uninstall.pluginId, purge: uninstall.purge } });
  return err(status("INVALID_ARGUMENT", "INVALID_REQUEST", "The request names no operation."));
}

function readInstall(install: Install): Result<Order, Status> {
  const { pluginId, url, upload, registry, version, prerelease, replace, review } = install;
  const kind = "install" as const;
  const terms = { version, prerelease, replace, review };
  if (upload) return ok({ request: { kind, source: UPLOAD, upload: contentHash(upload), ...terms }, upload });
  if (url !== undefined)
    return sourceAt(url, install).map(({ source, access }) => ({ request: { kind, source, ...terms }, access }));
  if (!pluginId) return err(status("INVALID_ARGUMENT", "INVALID_REQUEST", "Name a plugin, an address or a file."));
  if (registry === undefined) return ok({ request: { kind, pluginId, ...terms } });
  return accessToRegistry(registry).map((access) => ({
    request: { kind, source: { kind: "registry" as const, url: access.url, path: "" }, pluginId, ...terms },
  }));
}
