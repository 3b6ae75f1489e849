import * as z from "zod";
import { textSuchAs } from "./shape.js";

const DAY_SECONDS = 24 * 3600;

export const pluginStoreSchema = z.object({
  check_updates: z
    .boolean()
    .default(true)
    .meta({ title: "Check for updates" })
    .describe("Whether to ask the sources of installed plugins for new versions."),
  check_interval: z
    .number()
    .min(1)
    .max(30 * DAY_SECONDS)
    .default(DAY_SECONDS)
    .meta({ title: "Time between checks" })
    .describe("Seconds between those checks."),
  auto_update: z
    .boolean()
    .default(false)
    .meta({ title: "Update automatically" })
    .describe("Whether to install what a check finds."),
  pinned: z
    .array(z.string())
    .default([])
    .meta({ title: "Pinned plugins" })
    .describe("The ids of plugins that are never updated automatically."),
  npm_registry: textSuchAs("an http or https address", (text) => /^https?:/i.test(text) && URL.canParse(text))
    .optional()
    .meta({ "x-advanced": true })
    .describe("Where npm dependencies come from. The default is `npm_config_registry`, else where the lock file says."),
});
