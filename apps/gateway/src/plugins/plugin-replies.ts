import type { InstalledPluginsReply, InstanceHealth, InstancesReply } from "@glowsign/api";
import { isoTimeOrNull, jsonOrNull, problemOf, problemOrNull } from "@glowsign/http";
import {
  type InstanceHealth as RunnerHealth,
  InstanceState,
  type ListInstancesResponse,
  type ListPluginsResponse,
} from "@glowsign/proto/plugins";

const STATE_NAMES = new Map<InstanceState, InstanceHealth["state"]>([
  [InstanceState.RUNNING, "running"],
  [InstanceState.FAILING, "failing"],
  [InstanceState.DISABLED, "disabled"],
]);

export function toInstalledPlugins({ plugins }: ListPluginsResponse): InstalledPluginsReply {
  return {
    plugins: plugins.map(({ id, name, version, enabled, bundled, manifestJson, configSchemaJson, error }) => ({
      id,
      name,
      version,
      enabled,
      bundled,
      manifest: jsonOrNull(manifestJson),
      config_schema_data: jsonOrNull(configSchemaJson),
      error: problemOrNull(error),
    })),
  };
}

export function toInstances({ instances }: ListInstancesResponse): InstancesReply {
  return Object.fromEntries(instances.map((instance) => [instance.name, healthOf(instance)]));
}

function healthOf(instance: RunnerHealth): InstanceHealth {
  return {
    plugin: instance.plugin,
    state: STATE_NAMES.get(instance.state) ?? "loading",
    last_success_at: isoTimeOrNull(instance.lastSuccessEpochMs),
    last_error: problemOrNull(instance.lastError),
    last_error_at: isoTimeOrNull(instance.lastErrorEpochMs),
    failures_in_a_row: instance.failuresInARow,
    cpu_ms: Math.round(instance.cpuMs),
    memory_bytes: instance.memoryBytes,
    requests: instance.requests,
    warnings: instance.warnings.map(problemOf),
    hooks: instance.hooks,
  };
}
