import type { Problem } from "./envelope.js";

/** `GET /mqtt/status` (viewer) */
export interface MqttStatusReply {
  readonly state: "off" | "connecting" | "connected";
  /** Its host and port. Null while MQTT is off, as is `topic`. */
  readonly broker: string | null;
  /** What the sign's topics start with. */
  readonly topic: string | null;
  /** Why it is not connected, or cannot take commands. It keeps trying. */
  readonly error: Problem | null;
}
