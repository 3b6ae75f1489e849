import type { InstalledPlugin, InstalledPluginsReply } from "@glowsign/api";
import { err, ResultAsync, type Status } from "@glowsign/status";
import { findSign, isSignElsewhere } from "../sign/find-sign.js";
import { remark } from "../terminal/remark.js";
import { installedPaths } from "./installed-paths.js";

export interface CatalogueOptions {
  readonly dataDir: string;
  readonly pluginPath?: readonly string[];
}

/** Those of the running sign. With no sign, or with paths to look in, those on this machine. */
export function findPlugins(options: CatalogueOptions): ResultAsync<readonly InstalledPlugin[], Status> {
  if (options.pluginPath) return lookHere(options);
  return findSign(options.dataDir)
    .andThen((sign) => sign.get<InstalledPluginsReply>("/plugins/installed"))
    .map(({ plugins }) => plugins)
    .orElse((failure) => {
      if (failure.reason !== "SIGN_UNREACHABLE" || isSignElsewhere()) return err(failure);
      remark("No sign is running, so this is what one would find on this machine.");
      return lookHere(options);
    });
}

function lookHere({ dataDir, pluginPath = [] }: CatalogueOptions): ResultAsync<readonly InstalledPlugin[], Status> {
  return ResultAsync.fromSafePromise(Promise.all([import("./local-plugins.js"), installedPaths(dataDir)])).andThen(
    ([{ localPlugins }, installed]) => localPlugins([...pluginPath, ...installed]),
  );
}
