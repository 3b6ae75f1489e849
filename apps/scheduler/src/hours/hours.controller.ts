import { HoursServiceService, type PreviewHoursRequest, type PreviewHoursResponse } from "@glowsign/proto/hours";
import { type Reply, RpcController } from "@glowsign/rpc";
import { Clock } from "@glowsign/service";
import type { SignSettings } from "@glowsign/settings";
import { Conductor } from "../conductor/conductor.js";
import { weekFrom } from "./week.js";

@RpcController(HoursServiceService)
export class HoursController {
  constructor(
    private readonly conductor: Conductor,
    private readonly clock: Clock,
  ) {}

  previewHours({ hoursJson }: PreviewHoursRequest): Reply<PreviewHoursResponse> {
    const hours = JSON.parse(hoursJson) as Partial<Pick<SignSettings, "schedule" | "dim_schedule">>;
    return this.conductor
      .read()
      .map(({ situation }) => weekFrom(this.clock.epochMs(), { ...situation.settings, ...hours }));
  }
}
