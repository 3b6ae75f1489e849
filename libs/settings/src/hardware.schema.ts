import * as z from "zod";
import { parsePixelMappers } from "./pixel-mappers.js";
import { textSuchAs } from "./shape.js";

export const brightness = z.int().min(0).max(100);

const flag = z.boolean().default(false);

/** The geometry is as wide as any output allows. What only the HUB75 driver cannot take is checked in libs/panel. */
export const hardwareSchema = z.object({
  rows: z
    .int()
    .min(1)
    .max(256)
    .default(32)
    .meta({ title: "Panel height" })
    .describe("The height of one panel, in pixels."),
  cols: z
    .int()
    .min(1)
    .max(512)
    .default(64)
    .meta({ title: "Panel width" })
    .describe("The width of one panel, in pixels."),
  chain_length: z.int().min(1).max(32).default(2).meta({ title: "Panels across" }).describe("Panels side by side."),
  parallel: z
    .int()
    .min(1)
    .max(6)
    .default(1)
    .meta({ title: "Panels down" })
    .describe("Chains of panels, one above the other."),
  brightness: brightness.default(90).describe("How bright the sign is, in percent."),
  orientation: z
    .literal(["normal", "90", "180", "270", 0, 90, 180, 270])
    .default("normal")
    .meta({ title: "Rotation" })
    .describe("Turns the picture clockwise by this many degrees, on `hub75` and `ddp`."),
  pixel_mapper_config: textSuchAs(
    'mappers with semicolons between them, out of "U-mapper", "V-mapper", "V-mapper:Z", "Chainlink", "Mirror:H", "Mirror:V" and "Rotate:90" (or 180 or 270)',
    (text) => parsePixelMappers(text) !== undefined,
  )
    .default("")
    .meta({ title: "Pixel mappers" })
    .describe("How a HUB75 chain is folded or stacked."),
  hardware_mapping: z
    .enum(["adafruit-hat", "adafruit-hat-pwm", "regular", "regular-pi1", "classic", "classic-pi1"])
    .default("adafruit-hat")
    .meta({ title: "Adapter" })
    .describe("Which of the Pi's pins the adapter uses."),
  led_rgb_sequence: textSuchAs(
    'an order of R, G and B, such as "RBG"',
    (text) => Array.from(text.toUpperCase()).sort().join("") === "BGR",
  )
    .default("RGB")
    .meta({ title: "Colour order" })
    .describe("The panel's colour order."),
  panel_type: textSuchAs('"FM6126A", "FM6127" or ""', (text) => /^(fm612[67]a?)?$/i.test(text))
    .default("")
    .describe("For panels whose chips have to be woken."),
  multiplexing: z.int().min(0).max(20).default(0).describe("The order of an outdoor panel's pixels; 0 for the usual."),
  row_address_type: z
    .int()
    .min(0)
    .max(4)
    .default(0)
    .describe("How rows are chosen: 0 direct, 1 AB, 2 a line each, 3 ABC, 4 ABC shifted with DE direct."),
  scan_mode: z.int().min(0).max(1).default(0).describe("0 is progressive and 1 interlaced."),
  pwm_bits: z.int().min(1).max(11).default(9).describe("Bits of colour. Fewer refresh faster."),
  pwm_dither_bits: z.int().min(0).max(2).default(1).describe("Low bits that are spread over time, to refresh faster."),
  pwm_lsb_nanoseconds: z
    .int()
    .min(50)
    .max(3000)
    .default(130)
    .meta({ title: "Shortest pulse, in nanoseconds" })
    .describe("The shortest pulse. A longer one ghosts less, and refreshes slower."),
  limit_refresh_rate_hz: z
    .int()
    .min(0)
    .max(10_000)
    .default(100)
    .meta({ title: "Refresh rate, in Hz" })
    .describe("Holds the refresh rate steady at this; 0 for no limit."),
  disable_hardware_pulsing: flag.describe("Times pulses in software, which needs no root and flickers more."),
  inverse_colors: flag.meta({ title: "Invert colours" }).describe("For a panel that shows a negative."),
  show_refresh_rate: flag.describe("The driver prints its refresh rate on standard output."),
});

export const runtimeSchema = z.object({
  gpio_slowdown: z.int().min(0).max(5).default(3).describe("Slows the pins, for a Pi that is faster than its panel."),
  rp1_rio: z
    .int()
    .min(0)
    .max(1)
    .default(0)
    .meta({ title: "RP1 RIO", "x-display": "hidden" })
    .describe("LEDMatrix's choice of driver for a Pi 5. It has no effect."),
});

export const doubleSidedSchema = z.object({
  enabled: flag.describe("Whether the panels are shared out among copies of the picture, on `hub75` and `ddp`."),
  copies: z.int().min(2).max(8).default(2).describe("How many faces the sign has."),
  axis: z
    .enum(["horizontal", "vertical"])
    .default("horizontal")
    .describe("Whether the copies are side by side, or one above the other."),
});

export type HardwareSettings = z.output<typeof hardwareSchema>;
export type DoubleSidedSettings = z.output<typeof doubleSidedSchema>;
