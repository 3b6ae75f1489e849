import { Get } from "@nestjs/common";
import type { MqttStatusReply } from "@glowsign/api";
import { ApiController } from "@glowsign/http";
import { ok, type Result, type Status } from "@glowsign/status";
import { MQTT_OFF, MqttStatus } from "./mqtt.status.js";

@ApiController("mqtt")
export class MqttController {
  constructor(private readonly mqtt: MqttStatus) {}

  @Get("status")
  status(): Result<MqttStatusReply, Status> {
    return ok(this.mqtt.value ?? MQTT_OFF);
  }
}
