import { Body, HttpCode, Post } from "@nestjs/common";
import * as z from "zod";
import type { HoursPreviewReply } from "@glowsign/api";
import { ApiController } from "@glowsign/http";
import { HoursClient } from "@glowsign/rpc";
import { signSchema } from "@glowsign/settings";
import type { ResultAsync, Status } from "@glowsign/status";

const { schedule, dim_schedule } = signSchema.shape;
const hours = z.object({
  schedule: schedule.unwrap().optional().describe("As in config.json. Left out, the sign's own."),
  dim_schedule: dim_schedule.unwrap().optional().describe("As in config.json. Left out, the sign's own."),
});

@ApiController("config/schedule")
export class HoursController {
  constructor(private readonly scheduler: HoursClient) {}

  @Post("preview")
  @HttpCode(200)
  preview(@Body({ schema: hours }) body: z.output<typeof hours>): ResultAsync<HoursPreviewReply, Status> {
    return this.scheduler.previewHours({ hoursJson: JSON.stringify(body) }).map(({ days, nowMinute }) => ({
      days: days.map(({ date, weekday, spans }) => ({
        date,
        weekday,
        spans: spans.map(({ fromMinute, untilMinute, brightness, dimmed }) => ({
          from_minute: fromMinute,
          until_minute: untilMinute,
          brightness,
          dimmed,
        })),
      })),
      now_minute: nowMinute,
    }));
  }
}
