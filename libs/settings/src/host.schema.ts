import * as z from "zod";
import { hoursShape } from "./hours.schema.js";

const seconds = z.number().max(7 * 24 * 3600);

export const VEGAS_MODES = ["scroll", "fixed", "static", "none"] as const;

/** The keys that every instance takes beside `plugin`, `enabled` and its plugin's own. */
export const hostSettingsSchema = z.object({
  display_duration: seconds
    .min(0.1)
    .default(15)
    .meta({ title: "Time on screen" })
    .describe("Seconds on screen, for each mode."),
  update_interval: seconds
    .min(1)
    .optional()
    .meta({ title: "Time between updates" })
    .describe("Seconds between updates. The default is the plugin's."),
  live_priority: z
    .boolean()
    .default(false)
    .meta({ title: "Interrupt when live" })
    .describe("Whether it may interrupt the rotation while it is live."),
  scroll_speed: z
    .number()
    .positive()
    .max(1000)
    .default(1)
    .meta({ title: "Pixels in a step" })
    .describe("Pixels that a ticker moves in each step."),
  scroll_delay: z
    .number()
    .min(0.001)
    .max(10)
    .default(0.01)
    .meta({ title: "Time between steps" })
    .describe("Seconds between a ticker's steps."),
  dynamic_duration: z
    .union([
      z.boolean(),
      z.object({
        enabled: z.boolean().default(true).describe("Whether the time on screen follows the content."),
        max_duration_seconds: seconds.min(0.1).optional().describe("Takes the place of `max_duration`."),
      }),
    ])
    .default(true)
    .meta({ title: "Stay until all is seen" })
    .describe("Whether a ticker's time on screen follows its length, and pages stay until each was seen."),
  min_duration: seconds
    .min(0)
    .default(30)
    .meta({ title: "Shortest stay" })
    .describe("The fewest seconds that a ticker is given."),
  max_duration: seconds
    .min(0.1)
    .default(300)
    .meta({ title: "Longest stay" })
    .describe("The most seconds that a dynamic duration can reach."),
  duration_buffer: z
    .number()
    .min(0)
    .max(10)
    .default(0.1)
    .meta({ title: "Extra time" })
    .describe("The share that is added to a ticker's time."),
  finish_pass: z
    .boolean()
    .default(true)
    .meta({ title: "Finish the pass" })
    .describe("Whether a ticker stays until the pass under way ends."),
  vegas_mode: z
    .enum(VEGAS_MODES)
    .optional()
    .meta({ title: "In Vegas" })
    .describe("How it joins the Vegas ribbon. The default is the plugin's."),
  vegas_panel_count: z
    .int()
    .min(1)
    .max(64)
    .optional()
    .meta({ title: "Width in Vegas" })
    .describe("The width of a `fixed` block, in panels."),
  display_schedule: z
    .object({
      ...hoursShape({ enabled: true, start_time: "00:00", end_time: "00:00" }),
      start_date: z.iso.date().optional().describe("The first day on which it shows, such as `2027-12-01`."),
      end_date: z.iso.date().optional().describe("The last day on which it shows."),
    })
    .optional()
    .describe("The days, hours and dates in which it is shown. Left out, it is shown at any time."),
});

export type HostSettings = z.output<typeof hostSettingsSchema>;

export function pixelsPerSecondOf({ scroll_speed, scroll_delay }: HostSettings): number {
  return scroll_speed / scroll_delay;
}
