import { Button, NativeSelect, Text, TextInput } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { Pause, Play, ScrollText, Search } from "lucide-react";
import { type ReactNode, useState } from "react";
import { withQuery } from "../../api/with-query.js";
import { LogLines } from "../../logs/log-lines.js";
import { MOST_LINES, useLog } from "../../logs/use-log.js";
import { Empty } from "../../ui/empty.js";
import { Placeholder } from "../../ui/loaded.js";
import { Page } from "../../ui/page.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { Section } from "../../ui/section.js";
import { useTopic } from "../use-topic.js";
import classes from "./logs.module.css";

const TYPING_MS = 250;

const LEVELS = [
  { value: "", label: "All levels" },
  { value: "info", label: "Info and worse" },
  { value: "warn", label: "Warnings and errors" },
  { value: "error", label: "Errors" },
];

export default function LogsPage(): ReactNode {
  const [choice, setChoice] = useState({ text: "", level: "", source: "" });
  const [isPaused, setPaused] = useState(false);
  const choose = (change: Partial<typeof choice>): void => {
    setChoice({ ...choice, ...change });
    setPaused(false);
  };
  const [text] = useDebouncedValue(choice.text, TYPING_MS);
  const [kind = "", name = ""] = choice.source.split(":");
  const source = { service: kind === "service" ? name : "", instance: kind === "instance" ? name : "" };
  const log = useLog(withQuery("/logs/stream", { text, level: choice.level, ...source, limit: MOST_LINES }), isPaused);

  const options = (kind: string, byName: object = {}): { value: string; label: string }[] =>
    Object.keys(byName).map((label) => ({ value: `${kind}:${label}`, label }));
  const sources = [
    { value: "", label: "Everything" },
    { group: "Instances", items: options("instance", useTopic("instances").data) },
    { group: "Services", items: options("service", useTopic("services").data?.services) },
  ];

  return (
    <Page
      title="Logs"
      description="What the sign and its plugins have said since they started, the newest first."
      actions={
        <Button
          variant="default"
          leftSection={isPaused ? <Play size={16} /> : <Pause size={16} />}
          onClick={() => setPaused(!isPaused)}
        >
          {isPaused ? "Resume" : "Pause"}
        </Button>
      }
    >
      {log?.silent.map((service) => (
        <ProblemAlert
          key={service}
          severity="warning"
          problem={{ message: `The ${service} service is not answering, so some lines are missing.` }}
        />
      ))}
      <Section>
        <div className={classes.filters}>
          <TextInput
            type="search"
            label="Search"
            leftSection={<Search size={16} />}
            maxLength={200}
            value={choice.text}
            onChange={({ target }) => choose({ text: target.value })}
          />
          <NativeSelect
            label="Level"
            data={LEVELS}
            value={choice.level}
            onChange={({ target }) => choose({ level: target.value })}
          />
          <NativeSelect
            label="From"
            data={sources}
            value={choice.source}
            onChange={({ target }) => choose({ source: target.value })}
          />
        </div>
      </Section>
      {!log && <Placeholder height={320} />}
      {log && (
        <Section flush>
          {log.lines.length > 0 ? (
            <LogLines lines={log.lines} />
          ) : (
            <Empty icon={ScrollText} title="No lines match">
              Any that do will appear here as they are written.
            </Empty>
          )}
        </Section>
      )}
      {log?.lines.length === MOST_LINES && (
        <Text size="sm" c="dimmed" ta="center">
          These are the newest {MOST_LINES} lines. Search to find older ones.
        </Text>
      )}
    </Page>
  );
}
