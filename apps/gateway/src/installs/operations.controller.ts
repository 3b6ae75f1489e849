import { Get, HttpCode, Param, Post, Query } from "@nestjs/common";
import * as z from "zod";
import type { OperationReply, OperationsReply, RedisReply } from "@glowsign/api";
import { ApiController, isoTime, isoTimeOrNull, problemOrNull, textOrNull } from "@glowsign/http";
import { OperationInfo } from "@glowsign/proto/installs";
import { OperationClient } from "@glowsign/rpc";
import type { ResultAsync, Status } from "@glowsign/status";
import { PATIENTLY } from "./installs.controller.js";

const one = z.object({ id: z.string().min(1).max(64).describe("The operation's id.") });
const some = z.object({ plugin_id: z.string().min(1).optional().describe("Only this plugin's.") });

@ApiController("plugins")
export class OperationsController {
  constructor(private readonly operations: OperationClient) {}

  @Get("operation/history")
  history(@Query({ schema: some }) { plugin_id }: z.output<typeof some>): ResultAsync<OperationsReply, Status> {
    return this.operations
      .listOperations({ pluginId: plugin_id })
      .map(({ operations }) => ({ operations: operations.map((operation) => replyOf({ operation })) }));
  }

  @Get("operation/:id")
  get(@Param({ schema: one }) { id }: z.output<typeof one>): ResultAsync<OperationReply, Status> {
    return this.operations.getOperation({ id }).map(replyOf);
  }

  @Post("operation/:id/cancel")
  @HttpCode(200)
  cancel(@Param({ schema: one }) { id }: z.output<typeof one>): ResultAsync<OperationReply, Status> {
    return this.operations.cancelOperation({ id }, PATIENTLY).map(replyOf);
  }

  @Post("operation/:id/consent")
  @HttpCode(200)
  consent(@Param({ schema: one }) { id }: z.output<typeof one>): ResultAsync<OperationReply, Status> {
    return this.operations.giveConsent({ id }, PATIENTLY).map(replyOf);
  }

  @Get("redis")
  redis(): ResultAsync<RedisReply, Status> {
    return this.operations
      .getQueueHealth({}, PATIENTLY)
      .map(({ description, error }) => ({ description, error: problemOrNull(error) }));
  }
}

function replyOf({ operation = OperationInfo.fromPartial({}) }: { operation?: OperationInfo }): OperationReply {
  return {
    id: operation.id,
    kind: operation.kind as OperationReply["kind"],
    plugin_id: textOrNull(operation.pluginId),
    status: operation.state as OperationReply["status"],
    step: operation.step,
    progress: operation.percent,
    message: textOrNull(operation.outcome),
    error: problemOrNull(operation.error),
    asks: operation.asks.map(({ pluginId, name }) => ({ plugin_id: pluginId, permission: name })),
    automatic: operation.automatic,
    begun_at: isoTime(operation.begunEpochMs),
    ended_at: isoTimeOrNull(operation.endedEpochMs),
  };
}
