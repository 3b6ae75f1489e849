import { ScrollText } from "lucide-react";
import type { ReactNode } from "react";
import type { InstanceHealth } from "@glowsign/api";
import { withQuery } from "../../api/with-query.js";
import { LogLines } from "../../logs/log-lines.js";
import { MOST_LINES, useLog } from "../../logs/use-log.js";
import { dayAndTime } from "../../ui/dates.js";
import { Empty } from "../../ui/empty.js";
import { Placeholder } from "../../ui/loaded.js";
import { Section } from "../../ui/section.js";
import classes from "./instance.module.css";

interface InstanceLogProps {
  readonly name: string;
  readonly health: InstanceHealth | undefined;
}

export function InstanceLog({ name, health }: InstanceLogProps): ReactNode {
  const lines = useLog(withQuery("/logs/stream", { instance: name, limit: MOST_LINES }))?.lines;
  return (
    <Section title="Log" description="The newest first." flush>
      {health && <Figures health={health} />}
      {lines === undefined && <Placeholder />}
      {lines?.length === 0 && (
        <Empty icon={ScrollText} title="Nothing has been logged">
          Failures, and whatever the plugin writes, appear here as they happen.
        </Empty>
      )}
      {lines && <LogLines lines={lines} isOfOne />}
    </Section>
  );
}

function Figures({ health }: { readonly health: InstanceHealth }): ReactNode {
  const figures = {
    "Last success": health.last_success_at ? dayAndTime(health.last_success_at) : "None yet",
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
