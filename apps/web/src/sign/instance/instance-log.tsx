import { ScrollText } from "lucide-react";
import { type ReactNode, useCallback, useState } from "react";
import type { InstanceHealth, LogEntryReply, LogsReply } from "@glowsign/api";
import { followEvents } from "../../api/follow-stream.js";
import { useWhileVisible } from "../../api/use-while-visible.js";
import { Empty } from "../../ui/empty.js";
import { Placeholder } from "../../ui/loaded.js";
import { Section } from "../../ui/section.js";
import classes from "./instance.module.css";

const MOST_LINES = 200;

interface InstanceLogProps {
  readonly name: string;
  readonly health: InstanceHealth | undefined;
}

export function InstanceLog({ name, health }: InstanceLogProps): ReactNode {
  const lines = useLog(name);
  return (
    <Section title="Log" description="The newest first." flush>
      {health && <Figures health={health} />}
      {lines === undefined && <Placeholder />}
      {lines?.length === 0 && (
        <Empty icon={ScrollText} title="Nothing has been logged">
          Failures, and whatever the plugin writes, appear here as they happen.
        </Empty>
      )}
      <ol className={classes.log}>
        {lines?.map(({ id, time, level, message, hint }) => (
          <li key={id} data-level={level}>
            <time dateTime={time}>{timeOf(time)}</time>
            <b>{level}</b>
            <p>
              {message} {hint && <span>{hint}</span>}
            </p>
          </li>
        ))}
      </ol>
    </Section>
  );
}

function useLog(name: string): readonly LogEntryReply[] | undefined {
  const [lines, setLines] = useState<readonly LogEntryReply[]>();
  useWhileVisible(
    useCallback(
      (signal) => {
        // A new connection begins with the recent lines again.
        const onEvent = (_: string, data: unknown): void =>
          setLines((known = []) => {
            const added = (data as LogsReply).lines.filter(({ id }) => !known.some((line) => line.id === id));
            return [...added.toReversed(), ...known].slice(0, MOST_LINES);
          });
        return followEvents(
          `/logs/stream?instance=${encodeURIComponent(name)}&limit=${MOST_LINES}`,
          { onEvent },
          signal,
        );
      },
      [name],
    ),
  );
  return lines;
}

function Figures({ health }: { readonly health: InstanceHealth }): ReactNode {
  const figures = {
    "Last success": health.last_success_at ? timeOf(health.last_success_at) : "None yet",
    Requests: health.requests,
    Memory: `${(health.memory_bytes / 2 ** 20).toFixed(1)} MB`,
    "CPU time": `${(health.cpu_ms / 1000).toFixed(2)} s`,
  };
  return (
    <dl className={classes.figures}>
      {Object.entries(figures).map(([label, figure]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{figure}</dd>
        </div>
      ))}
    </dl>
  );
}

function timeOf(iso: string): string {
  const time = new Date(iso);
  const isToday = time.toDateString() === new Date().toDateString();
  return time.toLocaleString(undefined, { dateStyle: isToday ? undefined : "short", timeStyle: "medium" });
}
