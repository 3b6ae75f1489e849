import * as z from "zod";

const HOUR_SECONDS = 3600;
const DAY_SECONDS = 24 * HOUR_SECONDS;

const age = z.union([z.number().min(0), z.literal("forever")], { error: 'must be a number of seconds or "forever"' });

export const cacheSchema = z.object({
  max_age: age
    .default(DAY_SECONDS)
    .meta({ title: "Usual lifetime" })
    .describe("Seconds that an entry lives, unless a plugin says otherwise."),
  tier: z
    .enum(["memory", "temporary", "persistent"])
    .default("persistent")
    .meta({ title: "Usual tier" })
    .describe("Where an entry is kept, unless a plugin says otherwise."),
  memory_mb: z
    .number()
    .min(1)
    .max(1024)
    .default(16)
    .meta({ title: "Memory, in MB" })
    .describe("The size of the memory tier."),
  temporary_mb: z
    .number()
    .min(1)
    .max(1024)
    .default(32)
    .meta({ title: "Temporary, in MB" })
    .describe("The size of the tier in the system's temp folder."),
  persistent_mb: z
    .number()
    .min(1)
    .max(1024)
    .default(64)
    .meta({ title: "Persistent, in MB" })
    .describe("The size of the tier in the data folder."),
  strategies: z
    .object({
      "live-scores": age.default(15).describe("Seconds, for scores of games under way."),
      weather: age.default(300).describe("Seconds, for weather."),
      stocks: age.default(600).describe("Seconds, for prices."),
      news: age.default(HOUR_SECONDS).describe("Seconds, for headlines."),
      schedules: age.default(DAY_SECONDS).describe("Seconds, for fixtures and timetables."),
      logos: age.default(30 * DAY_SECONDS).describe("Seconds, for logos."),
    })
    .prefault({})
    .meta({ title: "Named lifetimes" })
    .describe("The ages that plugins ask for by name."),
  contact_url: z
    .url({ protocol: /^https?$/, error: "must be an http or https URL" })
    .optional()
    .describe("Where a service's operator can reach you. It is sent in the User-Agent, in place of Glowsign's page."),
});

export type CacheSettings = z.output<typeof cacheSchema>;
