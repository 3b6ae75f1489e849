import { type CSSProperties, type PointerEvent, type ReactNode, useState } from "react";
import type { LitDay } from "@glowsign/api";
import { wordsOf } from "../../forms/model/wording.js";
import { timeOf } from "./day-hours.js";
import classes from "./schedule.module.css";

const DAY_MINUTES = 24 * 60;
const STEP_MINUTES = 30;
/** A finger that taps also moves a little. */
const SHORTEST_DRAG_MINUTES = 60;

interface DayRowProps {
  readonly day: LitDay;
  /** For today. */
  readonly nowMinute: number | undefined;
  readonly hasOwnHours: boolean;
  readonly onChoose: () => void;
  readonly onDrag: (fromMinute: number, untilMinute: number) => void;
}

export function DayRow({ day: { weekday, spans }, nowMinute, hasOwnHours, onChoose, onDrag }: DayRowProps): ReactNode {
  const [drag, setDrag] = useState<readonly [number, number]>();
  const [from, until] = drag ? [Math.min(...drag), Math.max(...drag)] : [0, 0];
  const isDragging = until - from >= SHORTEST_DRAG_MINUTES;
  const name = wordsOf(weekday).slice(0, 3);
  const inWords = spans.map(
    (span) => `${span.dimmed ? "dimmed" : "on"} ${timeOf(span.from_minute)} to ${timeOf(span.until_minute)}`,
  );
  return (
    <div className={classes.day}>
      <button
        type="button"
        aria-label={`${name}: ${inWords.join(", ") || "dark"}`}
        data-own={hasOwnHours}
        onClick={onChoose}
      >
        {name}
      </button>
      <div
        className={classes.track}
        data-weekday={weekday}
        aria-hidden
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          setDrag([minuteAt(event), minuteAt(event)]);
        }}
        onPointerMove={(event) => drag && setDrag([drag[0], minuteAt(event)])}
        onPointerCancel={() => setDrag(undefined)}
        onPointerUp={() => {
          setDrag(undefined);
          if (isDragging) onDrag(from, until);
          else if (drag) onChoose();
        }}
      >
        {isDragging ? (
          <Span from={from} until={until} light="on" />
        ) : (
          spans.map(({ from_minute, until_minute, dimmed }) => (
            <Span key={from_minute} from={from_minute} until={until_minute} light={dimmed ? "dimmed" : "on"} />
          ))
        )}
        {nowMinute !== undefined && <i className={classes.now} style={placed(nowMinute, nowMinute)} />}
      </div>
    </div>
  );
}

function Span({
  from,
  until,
  light,
}: {
  readonly from: number;
  readonly until: number;
  readonly light: string;
}): ReactNode {
  return (
    <span className={classes.span} data-light={light} style={placed(from, until)}>
      <span>{until - from === DAY_MINUTES ? "All day" : `${timeOf(from)} – ${timeOf(until)}`}</span>
    </span>
  );
}

function placed(fromMinute: number, untilMinute: number): CSSProperties {
  return {
    left: `${(100 * fromMinute) / DAY_MINUTES}%`,
    width: `${(100 * (untilMinute - fromMinute)) / DAY_MINUTES}%`,
  };
}

function minuteAt({ clientX, currentTarget }: PointerEvent): number {
  const { left, width } = currentTarget.getBoundingClientRect();
  const share = Math.min(1, Math.max(0, (clientX - left) / width));
  return Math.round((share * DAY_MINUTES) / STEP_MINUTES) * STEP_MINUTES;
}
