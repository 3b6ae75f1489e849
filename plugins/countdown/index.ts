import { definePlugin, setupCard } from "glowsign/sdk";
import { countAt } from "./count.js";
import { drawCount } from "./screen.js";
import type { Settings } from "./settings.generated.js";

const SETUP = { icon: "gift", title: "Countdown", need: "Choose a date" } as const;

export default definePlugin<Settings>({
  render({ config, now, width, height, vegas }) {
    const count = countAt(config, now);
    if (!count) return setupCard(SETUP, { width, height });
    return count.isHidden ? null : drawCount(count, config, { width, height, vegas });
  },

  nextRender: ({ config, now }) => countAt(config, now)?.changesAt,

  fields({ config, now }) {
    const count = countAt(config, now);
    return {
      title: { value: count?.title, label: "Occasion", icon: "gift" },
      days: { value: count?.days, label: "Days until it", icon: "calendar" },
      date: { value: count && new Date(count.epochMs).toISOString(), label: "Its date", icon: "calendar" },
    };
  },

  validate: ({ config }) =>
    /[z+-]/i.test(config.time)
      ? [{ field: "time", message: 'must have no zone of its own: set "timezone" for that' }]
      : [],
});
