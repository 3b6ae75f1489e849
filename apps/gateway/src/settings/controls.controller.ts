import { Body, Get, HttpCode, Post } from "@nestjs/common";
import * as z from "zod";
import type { ControlsReply, SetControlsRequest } from "@glowsign/api";
import { ApiController } from "@glowsign/http";
import { Controls } from "@glowsign/proto/settings";
import { ConfigClient } from "@glowsign/rpc";
import { brightness } from "@glowsign/settings";
import { CallerName } from "@glowsign/sign-in";
import type { ResultAsync, Status } from "@glowsign/status";
import { SAVING } from "./saving.js";

export const controlsBody = z
  .object({
    brightness: brightness.optional().describe("From 0 to 100. A dimming schedule may lower it further."),
    power: z.boolean().optional().describe("False makes the sign dark."),
    vegas: z.boolean().optional().describe("Whether the Vegas ribbon takes the rotation's place."),
  })
  .refine((body) => Object.keys(body).length > 0, { error: "Give brightness, power or vegas" });

/** The settings that an operator may change. */
@ApiController("display/controls")
export class ControlsController {
  constructor(private readonly store: ConfigClient) {}

  @Get()
  read(): ResultAsync<ControlsReply, Status> {
    return this.store.getControls({}).map(toReply);
  }

  @Post()
  @HttpCode(200)
  set(
    @Body({ schema: controlsBody }) body: SetControlsRequest,
    @CallerName() author: string,
  ): ResultAsync<ControlsReply, Status> {
    return this.store.setControls({ ...body, author }, SAVING).map(toReply);
  }
}

function toReply({ controls = Controls.create() }: { controls?: Controls }): ControlsReply {
  return { brightness: controls.brightness, power: controls.power, vegas: controls.vegas };
}
