import type { ReactNode } from "react";
import { type Field, fieldAt, fieldsBut } from "../../forms/model/field.js";
import { SwitchedSection } from "../../forms/sections.js";
import { useMay } from "../../shell/session.js";
import { Page } from "../../ui/page.js";
import { SignSettingsForm } from "../settings/sign-settings-form.js";
import { TimedRequests } from "./timed-requests.js";
import { Week } from "./week.js";

export default function SchedulePage(): ReactNode {
  const isAdmin = useMay("admin");
  return (
    <Page title="Schedule" description="When the sign is on, when it is dimmed, and what it shows at set times.">
      {isAdmin && (
        <SignSettingsForm>
          {(root) => (
            <>
              <Week root={root} />
              <UsualHours
                title="Usual hours"
                description="Outside them the sign is dark."
                hours={fieldAt(root, "schedule")}
              />
              <UsualHours
                title="Dimming"
                description="For the evening and the night."
                hours={fieldAt(root, "dim_schedule")}
              />
            </>
          )}
        </SignSettingsForm>
      )}
      <TimedRequests />
    </Page>
  );
}

interface UsualHoursProps {
  readonly title: string;
  readonly description: string;
  readonly hours: Field | undefined;
}

/** Single days are edited on the grid. */
function UsualHours({ hours, ...words }: UsualHoursProps): ReactNode {
  const enabled = hours && fieldAt(hours, "enabled");
  return (
    enabled && <SwitchedSection {...words} enabled={enabled} fields={fieldsBut(hours, ["enabled", "mode", "days"])} />
  );
}
