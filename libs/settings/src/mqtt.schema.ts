import * as z from "zod";
import { NAME_PATTERN } from "./names.js";
import { textSuchAs } from "./shape.js";

const MAX_ID_LENGTH = 40;

/** A host alone stands for `mqtt://HOST`. */
export function parseBroker(text: string): URL | undefined {
  const url = URL.parse(text.includes("://") ? text.trim() : `mqtt://${text.trim()}`);
  return url?.hostname && /^mqtts?:$/.test(url.protocol) ? url : undefined;
}

export const mqttSchema = z.object({
  broker: textSuchAs(
    'an address such as "mqtt://homeassistant.local:1883", or "mqtts://…" for TLS',
    (text) => !text || parseBroker(text) !== undefined,
  )
    .default("")
    .describe("The MQTT broker. Empty, the sign does not use MQTT."),
  username: z.string().default("").describe("The sign's user name at the broker."),
  password: z.string().default("").meta({ "x-secret": true }).describe("That user's password."),
  id: textSuchAs(
    `up to ${MAX_ID_LENGTH} letters, digits, hyphens and underscores`,
    (text) => !text || (NAME_PATTERN.test(text) && text.length <= MAX_ID_LENGTH),
  )
    .default("")
    .describe("Tells this sign from others: its topics are under `glowsign/ID`. Empty, it is the machine's name."),
  name: z.string().min(1).max(64).default("Glowsign").describe("What Home Assistant calls the sign."),
  discovery: z.boolean().default(true).describe("Whether the sign announces itself to Home Assistant."),
  discovery_prefix: textSuchAs('a topic such as "homeassistant"', (text) => /^[\w-]+(\/[\w-]+)*$/.test(text))
    .default("homeassistant")
    .describe("The discovery prefix that Home Assistant's MQTT integration has."),
});

export type MqttSettings = z.output<typeof mqttSchema>;
