import { useDebouncedValue } from "@mantine/hooks";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { HoursPreviewReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useForm } from "../../forms/form-context.js";
import type { Field } from "../../forms/model/field.js";
import { memberOf } from "../../forms/model/json.js";
import { Loaded } from "../../ui/loaded.js";
import { Section } from "../../ui/section.js";
import { useDialog } from "../../ui/use-dialog.js";
import { DayDialog } from "./day-dialog.js";
import { dayOf, withLitSpan } from "./day-hours.js";
import { DayRow } from "./day-row.js";
import classes from "./schedule.module.css";

const PREVIEW = "/config/schedule/preview";
const TYPING_MS = 200;
const KEYS = ["schedule", "dim_schedule"] as const;

/** The unsaved hours on a grid. The sign works them out, so that the grid shows what it will really do. */
export function Week({ root }: { readonly root: Field }): ReactNode {
  const { change } = useForm();
  const editing = useDialog<string>();
  const hours = JSON.stringify(Object.fromEntries(KEYS.map((key) => [key, memberOf(root.value, key) ?? {}])));
  const [settled] = useDebouncedValue(hours, TYPING_MS);
  const week = useQuery({
    queryKey: [PREVIEW, settled],
    queryFn: ({ signal }) => callApi<HoursPreviewReply>("POST", PREVIEW, JSON.parse(settled) as object, signal),
    placeholderData: keepPreviousData,
  });
  return (
    <Section title="The next seven days" description="Drag along a day to set its hours, or choose it to type them.">
      <Loaded query={week} height={330}>
        {({ days, now_minute }) => (
          <div className={classes.week}>
            <div className={classes.axis} aria-hidden>
              {[0, 6, 12, 18, 24].map((hour) => (
                <span key={hour}>{hour}</span>
              ))}
            </div>
            {days.map((day, ahead) => (
              <DayRow
                key={day.weekday}
                day={day}
                nowMinute={ahead === 0 ? now_minute : undefined}
                hasOwnHours={KEYS.some((key) => Object.keys(dayOf(root.value, key, day.weekday)).length > 0)}
                onChoose={() => editing.open(day.weekday)}
                onDrag={(from, until) => change(root, withLitSpan(root.value, day.weekday, from, until))}
              />
            ))}
            <div className={classes.legend} aria-hidden>
              <span data-light="on">On</span>
              <span data-light="dimmed">Dimmed</span>
              <span>Dark</span>
              <span data-now>Now</span>
            </div>
          </div>
        )}
      </Loaded>
      {editing.subject && (
        <DayDialog root={root} weekday={editing.subject} problem={week.error} onClose={editing.close} />
      )}
    </Section>
  );
}
