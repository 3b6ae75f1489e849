import { Button } from "@mantine/core";
import { Pin, Play } from "lucide-react";
import type { ReactNode } from "react";
import { callApi } from "../api/call-api.js";
import { useAction } from "../api/use-action.js";
import { useMay } from "../shell/session.js";
import { clockTime, useSecondsSince } from "./passing-time.js";
import classes from "./sign.module.css";
import { useTopic } from "./use-topic.js";

/** On every page, since it explains why a change of settings does not show. */
export function OnDemandBanner(): ReactNode {
  const { data: info, dataUpdatedAt, isError } = useTopic("on_demand");
  const waiting = useTopic("queue").data?.queue.length ?? 0;
  const mayClear = useMay("operator");
  const clear = useAction((keepQueue: boolean) => callApi("POST", "/display/clear", { keep_queue: keepQueue }));
  if (!info?.active || isError) return null;
  const Icon = info.pinned ? Pin : Play;
  return (
    <section className={classes.banner} aria-label="On demand">
      <Icon size={18} />
      <p>
        <span role="status">
          <strong>{info.mode}</strong> is {info.pinned ? "pinned" : "on demand"}
        </span>
        {info.remaining === null ? " until it is cleared" : <TimeLeft seconds={info.remaining} asOf={dataUpdatedAt} />}
        {waiting > 0 && `, with ${waiting} more waiting`}.
      </p>
      {mayClear && waiting > 0 && (
        <Button size="xs" variant="default" onClick={() => clear.mutate(true)}>
          Next
        </Button>
      )}
      {mayClear && (
        <Button size="xs" onClick={() => clear.mutate(false)}>
          Clear
        </Button>
      )}
    </section>
  );
}

function TimeLeft({ seconds, asOf }: { readonly seconds: number; readonly asOf: number }): ReactNode {
  return ` for another ${clockTime(Math.ceil(seconds - useSecondsSince(asOf)))}`;
}
