import { packageFacts } from "@glowsign/files";
import type { StateName } from "./states.js";
import type { Topics } from "./topics.js";

export interface Device {
  readonly name: string;
  /** Where its web app is, if other machines can open it. */
  readonly url?: string;
  /** The choices of its select. */
  readonly modes: readonly string[];
}

type Entity = readonly [platform: string, key: string, config: object];

/** Home Assistant's discovery message for each entity, by its topic. */
export function discoveryMessages(topics: Topics, { name, url, modes }: Device): Map<string, string> {
  const { version, homepage } = packageFacts;
  const identifier = `glowsign_${topics.id}`;
  const shared = {
    availability_topic: topics.availability,
    qos: 1,
    origin: { name: "Glowsign", sw_version: version, support_url: homepage },
    device: { identifiers: [identifier], name, model: "Glowsign", sw_version: version, configuration_url: url },
  };
  return new Map(
    entities(topics, modes).map(([platform, key, config]) => [
      topics.discovery(platform, key),
      JSON.stringify({ unique_id: `${identifier}_${key}`, ...config, ...shared }),
    ]),
  );
}

function entities(topics: Topics, options: readonly string[]): Entity[] {
  const reads = (name: StateName): object => ({ state_topic: topics.state(name) });
  const writes = (name: string): object => ({ command_topic: topics.command(name) });
  const diagnostic = { entity_category: "diagnostic" };
  return [
    [
      "light",
      "light",
      {
        // As the device's main feature, it has the device's own name.
        name: null,
        icon: "mdi:led-strip",
        ...reads("power"),
        ...writes("power"),
        brightness_state_topic: topics.state("brightness"),
        brightness_command_topic: topics.command("brightness"),
        brightness_scale: 100,
      },
    ],
    ["select", "mode", { name: "Mode", icon: "mdi:pin", options, ...reads("mode"), ...writes("mode") }],
    ["button", "next", { name: "Next", icon: "mdi:skip-next", ...writes("next") }],
    ["button", "clear", { name: "Clear", icon: "mdi:pin-off", ...writes("clear") }],
    ["switch", "vegas", { name: "Vegas", icon: "mdi:arrow-left-bold", ...reads("vegas"), ...writes("vegas") }],
    ["notify", "notify", { name: "Notification", ...writes("notify/text") }],
    ["sensor", "showing", { name: "Showing", icon: "mdi:eye", ...reads("showing") }],
    ["sensor", "source", { name: "Source", icon: "mdi:source-branch", ...reads("source") }],
    ["sensor", "notifications", { name: "Notifications", icon: "mdi:message-badge", ...reads("notifications") }],
    [
      "sensor",
      "panel_brightness",
      { name: "Panel brightness", unit_of_measurement: "%", ...reads("panel_brightness"), ...diagnostic },
    ],
    ["sensor", "last_error", { name: "Last error", icon: "mdi:alert", ...reads("last_error"), ...diagnostic }],
    [
      "binary_sensor",
      "problem",
      {
        name: "Problem",
        device_class: "problem",
        ...reads("problem"),
        json_attributes_topic: topics.state("concerns"),
        ...diagnostic,
      },
    ],
  ];
}
