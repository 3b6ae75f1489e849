import {
  count,
  type InstalledPlugin,
  type InstalledPluginsReply,
  type InstanceHealth,
  type InstancesReply,
} from "@glowsign/api";
import { fromFailure, type PluginClient } from "@glowsign/rpc";
import type { Instance, SignSettings } from "@glowsign/settings";
import { ok, ResultAsync, safeTry, type Status } from "@glowsign/status";
import { listedBy } from "../../catalogue/local-plugins.js";
import { tryPlugin } from "../../authoring/trial.js";
import { inWorkshop } from "../../serve/workshop.js";
import { askService, type Check, type Finding, fine, found, type LocalFiles, skipped, verdict } from "../check.js";

/** Each plugin and each instance: as the sign's runner finds them, or else as a runner of our own does. */
export const pluginsCheck: Check = {
  name: "plugins",
  run(patient) {
    const { sign, local } = patient;
    if (sign.isErr() && local) return inWorkshop((runner) => tryAll(runner, local), local);
    const installed = askService<InstalledPluginsReply>(patient, "runner", "/plugins/installed");
    const health = askService<InstancesReply>(patient, "runner", "/plugins/health");
    if (!installed || !health) return [skipped("plugins", "The runner is not there to ask.")];
    return ResultAsync.combine([installed, health]).map(([{ plugins }, instances]) => [
      ...judgeAll(plugins),
      ...Object.entries(instances).flatMap(([name, instance]) => judgeRunning(name, instance)),
    ]);
  },
};

function judgeAll(plugins: readonly InstalledPlugin[]): Finding[] {
  // One that no instance uses harms nothing yet.
  const broken = plugins.flatMap(({ id, error, enabled }) =>
    error ? found(enabled ? "error" : "warning", `plugin ${id}`, error) : [],
  );
  return [fine("plugins", `${count(plugins.length - broken.length, "plugin")} can be used.`), ...broken];
}

function judgeRunning(name: string, { state, last_error, warnings }: InstanceHealth): Finding[] {
  if (state === "disabled") return [skipped(name, "It is disabled.")];
  const error = state === "failing" && last_error ? last_error : undefined;
  const hint = error?.hint ?? `GET /api/v3/plugins/log?plugin_id=${name} has its log.`;
  return verdict(name, `It is ${state}.`, error && { ...error, hint }, warnings);
}

function tryAll(runner: PluginClient, { config }: LocalFiles): ResultAsync<Finding[], Status> {
  return safeTry(async function* () {
    const findings = judgeAll(yield* listedBy(runner));
    if (config.isErr()) return ok([...findings, skipped("instances", "They are checked once the settings are valid.")]);
    if (!config.value) return ok(findings);
    for (const instance of config.value.instances)
      findings.push(...(await tryOne(runner, instance, config.value.sign)));
    return ok(findings);
  });
}

async function tryOne(runner: PluginClient, instance: Instance, sign: SignSettings): Promise<Finding[]> {
  const { name, plugin, enabled, settings, error } = instance;
  if (error) return [found("error", name, error)];
  if (!enabled) return [skipped(name, "It is disabled.")];
  const { timezone, locale, location } = sign;
  const request = { id: plugin, settingsJson: JSON.stringify(settings), timezone, locale, location, checkOnly: true };
  return tryPlugin(runner, request).match(
    (tried) =>
      verdict(
        name,
        "It loads, and its settings are valid.",
        tried.error && fromFailure(tried.error),
        tried.warnings.map(fromFailure),
      ),
    (failure) => [found("error", name, failure)],
  );
}
