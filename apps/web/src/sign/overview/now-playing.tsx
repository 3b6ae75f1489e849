import { ActionIcon, Badge, Text, Title } from "@mantine/core";
import { useReducedMotion } from "@mantine/hooks";
import {
  Bell,
  GalleryHorizontal,
  Link2,
  type LucideIcon,
  Moon,
  Play,
  Power,
  Radio,
  Repeat,
  SkipForward,
} from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import type { DisplayStatusReply, SourceName } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useIsConnectionLost } from "../../api/pushed-events.js";
import { useAction } from "../../api/use-action.js";
import { useMay } from "../../shell/session.js";
import { Loaded } from "../../ui/loaded.js";
import { Section } from "../../ui/section.js";
import { clockTime, useSecondsSince } from "../passing-time.js";
import { useTopic } from "../use-topic.js";
import { ModeIcon } from "./mode-icon.js";
import classes from "./overview.module.css";

const SOURCES: Readonly<Record<SourceName, { label: string; color: string; icon: LucideIcon }>> = {
  rotation: { label: "Rotation", color: "gray", icon: Repeat },
  vegas: { label: "Vegas", color: "gray", icon: GalleryHorizontal },
  live: { label: "Live", color: "red", icon: Radio },
  "on-demand": { label: "On demand", color: "amber", icon: Play },
  notification: { label: "Notification", color: "blue", icon: Bell },
  follower: { label: "Following", color: "blue", icon: Link2 },
  off: { label: "Off", color: "gray", icon: Power },
  standby: { label: "Standby", color: "gray", icon: Moon },
};

const SKIPPABLE: readonly SourceName[] = ["rotation", "vegas", "live", "on-demand", "notification"];

function nameOf({ mode, source }: Pick<DisplayStatusReply, "mode" | "source">): string {
  return mode ?? SOURCES[source].label;
}

/** What is on, why, for how long, and what is next. */
export function NowPlaying(): ReactNode {
  const query = useTopic("display");
  const isStale = useIsConnectionLost() || query.isError;
  return (
    <Loaded query={query} height={168}>
      {(status) => {
        const { label, color, icon } = SOURCES[status.source];
        return (
          <Section>
            <div className={classes.now}>
              <ModeIcon mode={status.mode} size={48} fallback={icon} />
              <div>
                <div className={classes.nowTitle}>
                  <Title order={2} fz="xl">
                    {nameOf(status)}
                  </Title>
                  {status.mode !== null && <Badge color={color}>{label}</Badge>}
                </div>
                <Text size="sm" c="dimmed">
                  {isStale ? "This was on when the sign last answered." : status.reason}
                </Text>{" "}
              </div>
              {!isStale && SKIPPABLE.includes(status.source) && <Skip />}
            </div>{" "}
            <Turn
              status={isStale ? { ...status, duration: null } : status}
              asOf={query.dataUpdatedAt}
              isStale={isStale}
            />
          </Section>
        );
      }}
    </Loaded>
  );
}

function Skip(): ReactNode {
  const skip = useAction(() => callApi("POST", "/display/next"));
  return (
    useMay("operator") && (
      <ActionIcon
        variant="default"
        size={36}
        aria-label="Skip"
        title="Skip to what is next"
        onClick={() => skip.mutate()}
      >
        <SkipForward size={16} />
      </ActionIcon>
    )
  );
}

interface TurnProps {
  readonly status: DisplayStatusReply;
  /** When the status arrived. */
  readonly asOf: number;
  readonly isStale: boolean;
}

function Turn({ status: { elapsed, duration, next, width, height }, asOf, isStale }: TurnProps): ReactNode {
  const elapsedNow = elapsed + useSecondsSince(asOf);
  const isCalm = useReducedMotion();
  const bar = useRef<HTMLDivElement>(null);
  // The browser moves the bar on by itself between one status and the next.
  useEffect(() => {
    if (!duration || !bar.current) return;
    const easing = isCalm ? `steps(${Math.ceil(duration)})` : "linear";
    const filling = bar.current.animate(
      { scale: ["0 1", "1 1"] },
      { duration: duration * 1000, fill: "forwards", easing },
    );
    filling.currentTime = elapsed * 1000 + Date.now() - asOf;
    return () => filling.cancel();
  }, [elapsed, duration, asOf, isCalm]);

  const time = duration
    ? `${clockTime(Math.min(elapsedNow, duration))} of ${clockTime(Math.round(duration))}`
    : "No set end";
  const facts = {
    Time: isStale ? "Unknown" : time,
    Next: next ? nameOf(next) : "Nothing planned",
    Size: `${width} × ${height}`,
  };
  return (
    <>
      <div className={classes.progress}>
        <div ref={bar} />
      </div>
      <dl className={classes.facts}>
        {Object.entries(facts).map(([term, fact]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{fact}</dd>
          </div>
        ))}
      </dl>
    </>
  );
}
