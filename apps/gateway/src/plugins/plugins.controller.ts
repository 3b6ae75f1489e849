import { Body, Get, Param, Put, Query } from "@nestjs/common";
import * as z from "zod";
import type { InstalledPluginsReply, InstanceHealth, InstanceLogReply, InstancesReply } from "@glowsign/api";
import { ApiController, isoTime, isoTimeOrNull, jsonOrNull, problemOf, problemOrNull } from "@glowsign/http";
import { type InstanceHealth as RunnerHealth, InstanceState } from "@glowsign/proto/plugins";
import { PluginClient } from "@glowsign/rpc";
import { RateLimited } from "@glowsign/sign-in";
import type { ResultAsync, Status } from "@glowsign/status";

const logQuery = z.object({ plugin_id: z.string().min(1).describe("The instance's name.") });

const MOST_INPUT_DEPTH = 64;

const inputSchema = z
  .unknown()
  .refine((input) => isWithinDepth(input, MOST_INPUT_DEPTH), {
    error: `The limit is ${MOST_INPUT_DEPTH} levels of nesting`,
  })
  .describe("Any JSON that the plugin understands.");

const STATE_NAMES = new Map<InstanceState, InstanceHealth["state"]>([
  [InstanceState.RUNNING, "running"],
  [InstanceState.FAILING, "failing"],
  [InstanceState.DISABLED, "disabled"],
]);

@ApiController("plugins")
export class PluginsController {
  constructor(private readonly plugins: PluginClient) {}

  @Get("installed")
  installed(): ResultAsync<InstalledPluginsReply, Status> {
    return this.plugins.listPlugins({}).map(({ plugins }) => ({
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
    }));
  }

  @Get("health")
  health(): ResultAsync<InstancesReply, Status> {
    return this.plugins
      .listInstances({})
      .map(({ instances }) => Object.fromEntries(instances.map((instance) => [instance.name, healthOf(instance)])));
  }

  @Get("log")
  log(@Query({ schema: logQuery }) query: z.output<typeof logQuery>): ResultAsync<InstanceLogReply, Status> {
    return this.plugins.getInstanceLog({ name: query.plugin_id }).map(({ lines }) => ({
      lines: lines.map(({ epochMs, level, message }) => ({ time: isoTime(epochMs), level, message })),
    }));
  }

  @Put(":name/input")
  @RateLimited()
  push(
    @Param("name") name: string,
    @Body({ schema: inputSchema }) input: z.output<typeof inputSchema>,
  ): ResultAsync<null, Status> {
    return this.plugins.pushInput({ name, json: JSON.stringify(input) }).map(() => null);
  }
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
  };
}

function isWithinDepth(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return true;
  return levels > 0 && Object.values(value).every((member) => isWithinDepth(member, levels - 1));
}
