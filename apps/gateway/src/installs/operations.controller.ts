import { Get, HttpCode, Param, Post, Query } from "@nestjs/common";
import * as z from "zod";
import type { OperationReply, OperationsReply, RedisReply } from "@glowsign/api";
import { ApiController, problemOrNull } from "@glowsign/http";
import { OperationClient } from "@glowsign/rpc";
import type { ResultAsync, Status } from "@glowsign/status";
import { PATIENTLY } from "./installs.controller.js";
import { toOperation, toOperations } from "./operation-replies.js";

const one = z.object({ id: z.string().min(1).max(64).describe("The operation's id.") });
const some = z.object({ plugin_id: z.string().min(1).optional().describe("Only this plugin's.") });

@ApiController("plugins")
export class OperationsController {
  constructor(private readonly operations: OperationClient) {}

  @Get("operation/history")
  history(@Query({ schema: some }) { plugin_id }: z.output<typeof some>): ResultAsync<OperationsReply, Status> {
    return this.operations.listOperations({ pluginId: plugin_id }).map(toOperations);
  }

  @Get("operation/:id")
  get(@Param({ schema: one }) { id }: z.output<typeof one>): ResultAsync<OperationReply, Status> {
    return this.operations.getOperation({ id }).map(toOperation);
  }

  @Post("operation/:id/cancel")
  @HttpCode(200)
  cancel(@Param({ schema: one }) { id }: z.output<typeof one>): ResultAsync<OperationReply, Status> {
    return this.operations.cancelOperation({ id }, PATIENTLY).map(toOperation);
  }

  @Post("operation/:id/consent")
  @HttpCode(200)
  consent(@Param({ schema: one }) { id }: z.output<typeof one>): ResultAsync<OperationReply, Status> {
    return this.operations.giveConsent({ id }, PATIENTLY).map(toOperation);
  }

  @Get("redis")
  redis(): ResultAsync<RedisReply, Status> {
    return this.operations
      .getQueueHealth({}, PATIENTLY)
      .map(({ description, error }) => ({ description, error: problemOrNull(error) }));
  }
}
