import { Button, Menu } from "@mantine/core";
import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import { withValueAt } from "../../forms/model/changes.js";
import { type JsonObject, memberOf } from "../../forms/model/json.js";

const EXAMPLES = [
  { label: "A message", path: ["plugins", "message"], value: { plugin: "text", text: "Welcome to ${name}" } },
  { label: "A clock", path: ["plugins", "clock"], value: { display_duration: 10 } },
  { label: "Opening hours", path: ["schedule"], value: { enabled: true, start_time: "08:00", end_time: "20:00" } },
  {
    label: "Dimming at night",
    path: ["dim_schedule"],
    value: { enabled: true, start_time: "20:00", end_time: "07:00", dim_brightness: 30 },
  },
  { label: "Brightness", path: ["display", "hardware", "brightness"], value: 80 },
  { label: "Time zone", path: ["timezone"], value: new Intl.DateTimeFormat().resolvedOptions().timeZone },
];

interface ExamplesProps {
  /** Undefined while the text has a mistake. */
  readonly settings: JsonObject | undefined;
  readonly onChange: (settings: JsonObject) => void;
}

/** Writes a common setting into the text, so that nobody has to begin from an empty pair of braces. */
export function Examples({ settings, onChange }: ExamplesProps): ReactNode {
  return (
    <Menu withinPortal={false}>
      <Menu.Target>
        <Button variant="default" size="xs" disabled={!settings} rightSection={<ChevronDown size={14} />}>
          Insert
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {EXAMPLES.map(({ label, path, value }) => (
          <Menu.Item
            key={label}
            disabled={path.reduce<unknown>(memberOf, settings) !== undefined}
            onClick={() => onChange(withValueAt(settings, path, value))}
          >
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
