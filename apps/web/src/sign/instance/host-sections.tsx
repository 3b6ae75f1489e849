import type { ReactNode } from "react";
import type { ControlsReply } from "@glowsign/api";
import { useApi } from "../../api/use-api.js";
import { Fields, GroupBody } from "../../forms/fields.js";
import { Fold } from "../../forms/fold.js";
import { type Field, fieldAt, fieldsNamed } from "../../forms/model/field.js";
import { memberOf } from "../../forms/model/json.js";
import { FormSection } from "../../forms/sections.js";

const HOURS_KEY = "display_schedule";
const VEGAS_KEYS = ["vegas_mode", "vegas_panel_count"];
const DYNAMIC_KEYS = ["min_duration", "max_duration", "duration_buffer"];
const SCROLLING_KEYS = ["scroll_speed", "scroll_delay", "finish_pass", "dynamic_duration", ...DYNAMIC_KEYS];

export interface HostSectionsProps {
  readonly root: Field;
  readonly hostKeys: readonly string[];
  /** Those that the plugin has. Empty if it is not running, and then it may have any. */
  readonly hooks: readonly string[];
  /** Whether its picture has been seen to scroll or turn pages. */
  readonly moves: boolean;
}

/** The keys that every instance takes, where they have an effect. One that the owner has set is always shown. */
export function HostSections({ root, hostKeys, hooks, moves }: HostSectionsProps): ReactNode {
  const isVegas = useApi<ControlsReply>("/display/controls", { refreshOn: ["settings"] }).data?.vegas ?? false;
  const valueOf = (key: string): unknown => fieldAt(root, key)?.value;
  const has = (hook: string): boolean => hooks.length === 0 || hooks.includes(hook);
  const dynamic = valueOf("dynamic_duration");
  const applies = (key: string): boolean => {
    if (key === "update_interval") return has("update");
    if (!has("render")) return false;
    if (key === "live_priority") return has("live");
    if (DYNAMIC_KEYS.includes(key)) return moves && dynamic !== false && memberOf(dynamic, "enabled") !== false;
    if (SCROLLING_KEYS.includes(key)) return moves;
    if (key === "vegas_panel_count") return isVegas && valueOf("vegas_mode") === "fixed";
    return key !== "vegas_mode" || isVegas;
  };
  const pick = (keys: readonly string[]): Field[] =>
    fieldsNamed(root, keys).filter(({ path, isWritten }) => isWritten || applies(String(path[0])));

  const usual = pick(hostKeys.filter((key) => ![HOURS_KEY, ...SCROLLING_KEYS, ...VEGAS_KEYS].includes(key)));
  const [hours] = pick([HOURS_KEY]);
  const scrolling = pick(SCROLLING_KEYS).map(asSwitch);
  const speed = Math.round(Number(valueOf("scroll_speed")) / Number(valueOf("scroll_delay")));
  return (
    <FormSection title="On the sign" description="When it is shown, and for how long." fields={pick(hostKeys)}>
      <Fields fields={[...usual, ...pick(VEGAS_KEYS)]}>
        {scrolling.length > 0 && (
          <Fold
            title="Scrolling"
            description={Number.isFinite(speed) ? `${speed} pixels a second.` : undefined}
            fields={scrolling}
          >
            <Fields fields={scrolling} />
          </Fold>
        )}
        {hours && (
          <Fold
            title="Hours"
            description={hours.isWritten ? "It has hours of its own." : "At any time."}
            fields={[hours]}
          >
            <GroupBody group={hours} />
          </Fold>
        )}
      </Fields>
    </FormSection>
  );
}

/** The long form of `dynamic_duration` is LEDMatrix's, and is offered only to those who have it already. */
function asSwitch(field: Field): Field {
  return field.kind === "switch" ? { ...field, variants: [field.rule] } : field;
}
