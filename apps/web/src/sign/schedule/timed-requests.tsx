import { Button, Checkbox, NativeSelect, NumberInput, SegmentedControl, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { AlarmClock, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { count, duration, type TimedRequestReply, type TimedRequestsReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { useApi } from "../../api/use-api.js";
import { useMay } from "../../shell/session.js";
import { dayAndTime } from "../../ui/dates.js";
import { DialogForm } from "../../ui/dialog-form.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { RemoveButton } from "../../ui/remove-button.js";
import { ListRow, Rows } from "../../ui/rows.js";
import { Section } from "../../ui/section.js";
import { useDialog } from "../../ui/use-dialog.js";
import { useModeNames } from "../use-mode-names.js";

const TIMED = "/display/timed";

const RULES = {
  Once: { label: "At", description: "Such as 19:30, sunset or 2027-01-31T19:30", of: (at: string) => ({ at }) },
  Daily: {
    label: "At",
    type: "time",
    of: (time: string) => ({ cron: `${time.split(":").map(Number).reverse().join(" ")} * * *` }),
  },
  Every: { label: "Minutes", type: "number", of: (minutes: string) => ({ every_minutes: Number(minutes) }) },
  Cron: { label: "Rule", description: "Such as 30 7 * * mon-fri", of: (cron: string) => ({ cron }) },
};

export function TimedRequests(): ReactNode {
  // One that comes due is on demand, and then has a new next time.
  const list = useApi<TimedRequestsReply>(TIMED, { refreshOn: ["on_demand"] });
  const adding = useDialog();
  const add = useMay("operator") && (
    <Button variant="default" leftSection={<Plus size={16} />} onClick={() => adding.open(true)}>
      Add a time
    </Button>
  );
  return (
    <Section title="At set times" description="These interrupt the playlist." actions={add} flush={list.isSuccess}>
      <Loaded query={list} height={80}>
        {({ requests }) =>
          requests.length === 0 ? (
            <Empty icon={AlarmClock} title="Nothing is timed">
              Show the news at seven, say, or the weather every twenty minutes.
            </Empty>
          ) : (
            <Rows>
              {requests.map((request) => (
                <TimedRequest key={request.id} request={request} />
              ))}
            </Rows>
          )
        }
      </Loaded>
      {adding.subject && <NewRequestDialog onClose={adding.close} />}
    </Section>
  );
}

function TimedRequest({ request }: { readonly request: TimedRequestReply }): ReactNode {
  const { id, mode, next_at: next } = request;
  const remove = useAction(() => callApi("DELETE", `${TIMED}/${encodeURIComponent(id)}`), { refreshes: [TIMED] });
  const length = request.duration === null ? "" : `, for ${duration(request.duration)}`;
  const detail = `${ruleInWords(request)}${length}.${next ? ` Next on ${dayAndTime(next)}.` : ""}`;
  const action = useMay("operator") && <RemoveButton name={mode} message={detail} onConfirm={() => remove.mutate()} />;
  return <ListRow title={mode} detail={detail} actions={action} />;
}

function ruleInWords({ cron, every_minutes: minutes }: TimedRequestReply): string {
  if (minutes !== null) return `Every ${count(minutes, "minute")}`;
  if (cron === null) return "Once";
  const [, minute, hour] = /^(\d+) (\d+) \* \* \*$/.exec(cron) ?? [];
  return minute && hour ? `Daily at ${hour.padStart(2, "0")}:${minute.padStart(2, "0")}` : `By the rule ${cron}`;
}

function NewRequestDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const modes = useModeNames();
  const [chosenMode, setMode] = useInputState("");
  const [kind, setKind] = useState<keyof typeof RULES>("Daily");
  const [when, setWhen] = useInputState("");
  const [seconds, setSeconds] = useState<number | string>("");
  const [skipsDark, setSkipsDark] = useInputState(true);
  const { of: ruleOf, ...whenInput } = RULES[kind];
  const mode = chosenMode || modes[0];
  const request = { mode, duration: seconds === "" ? undefined : Number(seconds), skip_when_dark: skipsDark };
  const add = useAction(() => callApi("POST", TIMED, { ...request, ...ruleOf(when) }), {
    refreshes: [TIMED],
    showsProblem: true,
    onDone: onClose,
  });
  return (
    <DialogForm title="Show at a set time" verb="Add" action={add} onClose={onClose}>
      <NativeSelect label="What" required withAsterisk={false} data={modes} value={mode} onChange={setMode} />
      <SegmentedControl
        aria-label="How often"
        data={Object.keys(RULES) as (keyof typeof RULES)[]}
        value={kind}
        onChange={(next) => {
          setKind(next);
          setWhen("");
        }}
      />
      <TextInput {...whenInput} required withAsterisk={false} value={when} onChange={setWhen} />
      <NumberInput
        label="Seconds on screen"
        placeholder="Its usual time"
        min={1}
        hideControls
        value={seconds}
        onChange={setSeconds}
      />
      <Checkbox label="Not while the sign is dark" checked={skipsDark} onChange={setSkipsDark} />
    </DialogForm>
  );
}
