import { Badge, Button, Group, SegmentedControl, Stack, UnstyledButton } from "@mantine/core";
import { ChevronDown, History } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { ConfigHistoryReply, ConfigVersion, ConfigVersionReply, SavedReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { useApi } from "../../api/use-api.js";
import { Differences } from "../../code/differences.js";
import { confirm } from "../../ui/confirm.js";
import { dayAndTime } from "../../ui/dates.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { Section } from "../../ui/section.js";
import { savedWords } from "../settings/saved-words.js";
import { CONFIG_TEXT } from "./config-editor.js";
import classes from "./config.module.css";

const HISTORY = "/config/history";

const COMPARISONS = [
  { value: "previous", label: "What it changed" },
  { value: "current", label: "If restored" },
];

export function ConfigHistory(): ReactNode {
  const query = useApi<ConfigHistoryReply>(HISTORY, { refreshOn: ["settings"] });
  const [openId, setOpenId] = useState<string>();
  return (
    <Loaded query={query} height={240}>
      {({ versions }) => (
        <Section flush>
          {versions.length === 0 && (
            <Empty icon={History} title="No history yet">
              Each change to the settings is kept here.
            </Empty>
          )}
          <ol className={classes.versions}>
            {versions.map((version, index) => (
              <li key={version.id}>
                <UnstyledButton
                  className={classes.version}
                  aria-expanded={version.id === openId}
                  onClick={() => setOpenId(version.id === openId ? undefined : version.id)}
                >
                  <span>
                    <b>{dayAndTime(version.saved_at)}</b> {version.author ? `by ${version.author}` : "in the file"}
                    <small>
                      {version.changed.join(", ") || (versions[index + 1] ? "No setting changed" : "The oldest kept")}
                    </small>
                  </span>
                  {index === 0 && <Badge color="green">In force</Badge>}
                  <ChevronDown size={18} />
                </UnstyledButton>
                {version.id === openId && (
                  <Comparison version={version} previous={versions[index + 1]} current={versions[0] ?? version} />
                )}
              </li>
            ))}
          </ol>
        </Section>
      )}
    </Loaded>
  );
}

interface ComparisonProps {
  readonly version: ConfigVersion;
  readonly previous: ConfigVersion | undefined;
  readonly current: ConfigVersion;
}

function Comparison({ version, previous, current }: ComparisonProps): ReactNode {
  const [comparison, setComparison] = useState("previous");
  const other = comparison === "current" ? current : previous;
  const after = useApi<ConfigVersionReply>(`${HISTORY}/${version.id}`);
  const before = useApi<ConfigVersionReply>(`${HISTORY}/${(other ?? version).id}`);
  const restore = useAction(() => callApi<SavedReply>("POST", `${HISTORY}/${version.id}/restore`), {
    refreshes: [HISTORY, CONFIG_TEXT],
    done: (reply) => savedWords("Restored", reply),
  });
  const askToRestore = async (): Promise<void> => {
    const message = `All settings go back to how they were on ${dayAndTime(version.saved_at)}. The present ones stay in the history.`;
    if (await confirm({ title: "Restore this version?", message, action: "Restore" })) restore.mutate();
  };
  return (
    <Stack gap="sm" className={classes.comparison}>
      {version !== current && (
        <Group justify="space-between" gap="xs">
          <SegmentedControl
            size="xs"
            aria-label="Compare"
            data={COMPARISONS}
            value={comparison}
            onChange={setComparison}
          />
          <Button size="xs" loading={restore.isPending} onClick={() => void askToRestore()}>
            Restore
          </Button>
        </Group>
      )}
      <Loaded query={before}>
        {({ text }) => (
          <Loaded query={after}>{(own) => <Differences before={other ? text : ""} after={own.text} />}</Loaded>
        )}
      </Loaded>
    </Stack>
  );
}
