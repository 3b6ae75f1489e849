import { modesOf } from "@glowsign/manifest";
import { type InstanceHealth, InstanceState } from "@glowsign/proto/plugins";
import type { InstanceReels } from "@glowsign/proto/reels";
import { toFailure } from "@glowsign/rpc";
import { explain } from "@glowsign/status";
import { covers } from "../reels/demand.js";
import { modeFor, modeName } from "../reels/output.js";
import type { Instance } from "./instance.js";

/** A plugin chooses its own messages, and every catalogue carries this one. */
const LONGEST_TROUBLE = 1000;

/** An instance's entry in the catalogue. */
export function reelsOf(instance: Instance): InstanceReels {
  const { assignment, plan, showcase, demand, run, health } = instance;
  const { name } = assignment;
  const { output } = showcase;
  const isDrawn = output !== undefined && covers(output.demand, demand);
  return {
    name,
    loading: assignment.isActive && !isDrawn && !instance.isSetUpFailing && !run?.isStuck,
    hostSettingsJson: plan && assignment.plugin.isOk() ? JSON.stringify(plan.settings.host) : "",
    edition: output?.edition ?? instance.edition,
    modes: modeNamesOf(instance).map((each) => modeFor(output, each, demand)),
    trouble: health.trouble ? explain(health.trouble).slice(0, LONGEST_TROUBLE) : "",
  };
}

export function healthOf(instance: Instance): InstanceHealth {
  const { assignment, health, usage, run } = instance;
  return {
    name: assignment.name,
    plugin: assignment.pluginId,
    state: stateOf(instance),
    lastSuccessEpochMs: health.lastSuccessEpochMs,
    lastError: health.lastError && toFailure(health.lastError.error),
    lastErrorEpochMs: health.lastError?.epochMs,
    failuresInARow: health.failuresInARow,
    warnings: health.warnings.map((warning) => toFailure(warning)),
    hooks: [...(run?.session.sandbox.hooks ?? [])],
    ...usage.totals,
  };
}

function stateOf({ assignment, health, showcase }: Instance): InstanceState {
  if (!assignment.enabled) return InstanceState.DISABLED;
  if (health.trouble) return InstanceState.FAILING;
  return showcase.output ? InstanceState.RUNNING : InstanceState.LOADING;
}

/** Until a plugin is loaded, its manifest is all that is known of it. */
function modeNamesOf({ assignment: { name, plugin }, run, showcase }: Instance): string[] {
  const givesOnlyFields = run ? !run.session.sandbox.hooks.has("render") : showcase.output?.modes.length === 0;
  return plugin.isErr() || givesOnlyFields ? [] : modesOf(plugin.value.manifest).map((mode) => modeName(name, mode));
}
