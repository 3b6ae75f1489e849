import { Body, Get, HttpCode, Post } from "@nestjs/common";
import * as z from "zod";
import type { DismissReply, NotificationsReply, NotifyReply } from "@glowsign/api";
import { ApiController, milliseconds, notifySchema, toMessage } from "@glowsign/http";
import { NotificationClient } from "@glowsign/rpc";
import { CallerName, RateLimited } from "@glowsign/sign-in";
import type { ResultAsync, Status } from "@glowsign/status";
import { toNotifications } from "./scheduling-replies.js";

// Strict, so that a misspelt key does not dismiss another notification.
export const dismissSchema = z.strictObject({
  id: z.string().optional().describe("Left out, the one that is on screen or would be next."),
  all: z.boolean().default(false),
});

@ApiController("notify")
export class NotificationsController {
  constructor(private readonly scheduler: NotificationClient) {}

  @Post()
  @HttpCode(200)
  @RateLimited()
  notify(
    @Body({ schema: notifySchema }) body: z.output<typeof notifySchema>,
    @CallerName() requester: string,
  ): ResultAsync<NotifyReply, Status> {
    return this.scheduler.notify({
      id: body.id,
      message: toMessage(body),
      durationMs: body.hold || body.duration === 0 ? Infinity : milliseconds(body.duration),
      urgent: body.urgent ?? false,
      expiresInMs: milliseconds(body.expires_in),
      requester,
    });
  }

  @Get()
  list(): ResultAsync<NotificationsReply, Status> {
    return this.scheduler.listNotifications({}).map(toNotifications);
  }

  @Post("dismiss")
  @HttpCode(200)
  dismiss(
    @Body({ schema: dismissSchema }) body: z.output<typeof dismissSchema>,
    @CallerName() requester: string,
  ): ResultAsync<DismissReply, Status> {
    return this.scheduler.dismiss({ ...body, requester });
  }
}
