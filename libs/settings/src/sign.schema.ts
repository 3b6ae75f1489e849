import * as z from "zod";
import { cacheSchema } from "./cache.schema.js";
import { displaySchema } from "./display.schema.js";
import { fleetSchema } from "./fleet.schema.js";
import { brightness } from "./hardware.schema.js";
import { hoursShape } from "./hours.schema.js";
import { mqttSchema } from "./mqtt.schema.js";
import { pluginStoreSchema } from "./plugin-store.schema.js";
import { textSuchAs } from "./shape.js";
import { syncSchema } from "./sync.schema.js";

export function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat("en", { timeZone });
    return true;
  } catch {
    return false;
  }
}

/** With a TZ variable that names no zone, Node gives undefined or "Etc/Unknown". */
function machineTimeZone(): string {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  return timeZone && isTimeZone(timeZone) ? timeZone : "UTC";
}

function isLocale(locale: string): boolean {
  try {
    return Intl.DateTimeFormat.supportedLocalesOf(locale).length > 0;
  } catch {
    return false;
  }
}

/** Everything in config.json but its format version and the instances. */
export const signSchema = z.object({
  timezone: textSuchAs('a time zone such as "America/Chicago"', isTimeZone)
    .default(machineTimeZone)
    .meta({ title: "Time zone", "x-widget": "timezone-selector" })
    .describe("The sign's time zone. The default is the machine's."),
  locale: textSuchAs('a language tag such as "de-DE"', isLocale)
    .default("en-US")
    .meta({ title: "Language and region", examples: ["en-US", "en-GB", "de-DE", "es-ES", "fr-FR", "ja-JP"] })
    .describe("How dates and numbers are written."),
  location: z
    .object({
      latitude: z.number().min(-90).max(90).describe("Degrees north."),
      longitude: z.number().min(-180).max(180).describe("Degrees east; west is negative."),
    })
    .optional()
    .describe("Where the sign is, for sunrise, sunset and plugins."),
  display: displaySchema.prefault({}).describe("The picture, where it goes, and the order of what is shown."),
  schedule: z
    .object(hoursShape({ enabled: false, start_time: "07:00", end_time: "23:00" }))
    .prefault({})
    .describe("The hours in which the sign is on."),
  dim_schedule: z
    .object({
      ...hoursShape({ enabled: false, start_time: "20:00", end_time: "07:00" }),
      dim_brightness: brightness.default(30).describe("The brightness in these hours, if lower than the usual one."),
    })
    .prefault({})
    .describe("The hours in which the sign is dimmed."),
  sync: syncSchema.prefault({}).describe("A wall: several signs as one wide picture."),
  fleet: fleetSchema.prefault({}).describe("A fleet: the hub that manages this sign along with others."),
  mqtt: mqttSchema
    .prefault({})
    .meta({ title: "Home Assistant and MQTT", "x-collapsed": true })
    .describe("Home Assistant, and anything else that speaks MQTT."),
  mdns: z
    .object({
      enabled: z.boolean().default(true).describe("Whether a sign that listens beyond loopback announces itself."),
      name: z.string().max(60).default("").describe("What it is listed as. Empty, it is `Glowsign on MACHINE`."),
    })
    .prefault({})
    .meta({ title: "Finding the sign (mDNS)", "x-collapsed": true })
    .describe("How other machines on the network find the sign."),
  cache: cacheSchema
    .prefault({})
    .meta({ "x-collapsed": true })
    .describe("What is kept of the replies and values that plugins fetch."),
  plugin_store: pluginStoreSchema
    .prefault({})
    .meta({ title: "Plugin updates", "x-collapsed": true })
    .describe("How installed plugins are fetched and kept up to date."),
});

export type SignSettings = z.output<typeof signSchema>;
export type Location = NonNullable<SignSettings["location"]>;

/** The `sign_json` of a message from the store, which has checked it and filled in the defaults. */
export function fromSignJson(json: string): SignSettings {
  return JSON.parse(json) as SignSettings;
}
