import { Body, Get, Param, Put, Query } from "@nestjs/common";
import * as z from "zod";
import type { InstalledPluginsReply, InstanceLogReply, InstancesReply } from "@glowsign/api";
import { ApiController, isoTime, notTooDeep } from "@glowsign/http";
import { PluginClient } from "@glowsign/rpc";
import { RateLimited } from "@glowsign/sign-in";
import type { ResultAsync, Status } from "@glowsign/status";
import { toInstalledPlugins, toInstances } from "./plugin-replies.js";

const logQuery = z.object({ plugin_id: z.string().min(1).describe("The instance's name.") });

const inputSchema = z.unknown().check(notTooDeep()).describe("Any JSON that the plugin understands.");

@ApiController("plugins")
export class PluginsController {
  constructor(private readonly plugins: PluginClient) {}

  @Get("installed")
  installed(): ResultAsync<InstalledPluginsReply, Status> {
    return this.plugins.listPlugins({}).map(toInstalledPlugins);
  }

  @Get("health")
  health(): ResultAsync<InstancesReply, Status> {
    return this.plugins.listInstances({}).map(toInstances);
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
