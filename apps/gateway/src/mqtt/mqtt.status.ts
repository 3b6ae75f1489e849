import { Injectable } from "@nestjs/common";
import type { MqttStatusReply } from "@glowsign/api";
import { Latest } from "@glowsign/rpc";

export const MQTT_OFF: MqttStatusReply = { state: "off", broker: null, topic: null, error: null };

/** Apart from the link, which reads the event feed that this is a source of. */
@Injectable()
export class MqttStatus extends Latest<MqttStatusReply> {
  constructor() {
    super();
    this.set(MQTT_OFF);
  }
}
