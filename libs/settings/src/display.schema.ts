import * as z from "zod";
import { doubleSidedSchema, hardwareSchema, runtimeSchema } from "./hardware.schema.js";
import { checkCopies, checkSurface, MAX_PIXELS, MAX_SIDE } from "./picture-size.js";
import { textSuchAs } from "./shape.js";

/** A name or an IPv4 address, or else an IPv6 address. */
const HOST = /^[\p{L}\d_.-]+$|^[\da-f]*:[\da-f]*:[\da-f:.]*(?:%[\w-]+)?$/iu;

const output = z.discriminatedUnion("type", [
  z.object({
    type: z.literal("ddp").describe("Sends frames over UDP, to WLED and others that speak DDP."),
    host: textSuchAs('a name or an address alone, such as "wled.local"', (text) => HOST.test(text)).describe(
      "The receiver.",
    ),
    port: z.int().min(1).max(65535).default(4048).describe("The receiver's port."),
  }),
  z.object({ type: z.literal("terminal").describe("Draws the sign in the terminal that started it.") }),
  z.object({ type: z.literal("hub75").describe("A panel on the Pi's pins.") }),
]);

const names = z.array(z.string()).default([]);

const vegas = z.object({
  enabled: z.boolean().default(false).describe("Whether one endless ribbon takes the rotation's place."),
  scroll_speed: z.number().min(1).max(1000).default(50).describe("Pixels a second."),
  separator_width: z.int().min(0).max(1024).default(32).describe("Dark columns between instances."),
  target_fps: z.number().min(1).max(250).default(125).describe("The most frames a second."),
  buffer_ahead: z.int().min(1).max(20).default(2).describe("The fewest segments that are ready before they enter."),
  plugin_order: names.describe("Instances or modes that come first. The others follow in the rotation's order."),
  excluded_plugins: names.describe("Instances or modes that stay out of the ribbon."),
  live_in_ticker: z.boolean().default(false).describe("Live modes come round more often, instead of interrupting."),
  live_weight: z.int().min(1).max(10).default(3).describe("How many times a live mode then comes in each round."),
});

const ONCE_THE_PARTS_ARE_VALID = { when: ({ issues }: z.core.ParsePayload): boolean => issues.length === 0 };

const display = z.object({
  hardware: hardwareSchema
    .superRefine((given, context) => {
      const complaint = checkSurface(given);
      if (complaint) context.addIssue(complaint);
    }, ONCE_THE_PARTS_ARE_VALID)
    .prefault({})
    .describe(`The panels. Together they can be ${MAX_SIDE} pixels wide or high, and have ${MAX_PIXELS} in all.`),
  runtime: runtimeSchema.prefault({}).describe("How the HUB75 driver uses the Pi."),
  double_sided: doubleSidedSchema
    .prefault({})
    .meta({ title: "Several faces", "x-collapsed": true })
    .describe("Repeats the picture, for a sign with several faces."),
  outputs: z
    .array(output)
    .max(16)
    .optional()
    .describe("Where frames go, beside the web preview. Left out, it is `hub75` on a Pi and nothing elsewhere."),
  power: z.boolean().default(true).describe("While this is off, the sign is dark."),
  transition: z.enum(["cut", "fade", "slide", "wipe"]).default("cut").describe("How one mode gives way to the next."),
  transition_duration: z.number().min(0.05).max(5).default(0.4).describe("Seconds that a transition takes."),
  plugin_rotation_order: names.describe("Instances or modes that come first. The others follow in the file's order."),
  live_rotation_share: z
    .number()
    .min(0)
    .max(0.9)
    .default(0)
    .meta({ title: "Rotation's share while live" })
    .describe("The share of the time that the rotation still gets while something is live."),
  vegas_scroll: vegas.prefault({}).describe("Vegas: all instances in one scrolling ribbon."),
});

export const displaySchema = display.superRefine((given, context) => {
  const message = checkCopies(given);
  if (message) context.addIssue({ code: "custom", path: ["double_sided"], message });
}, ONCE_THE_PARTS_ARE_VALID);

export type DisplaySettings = z.output<typeof displaySchema>;
export type OutputSettings = z.output<typeof output>;
export type VegasSettings = z.output<typeof vegas>;
