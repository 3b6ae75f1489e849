import { Badge, Button, Group, SegmentedControl } from "@mantine/core";
import { History } from "lucide-react";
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
import { Rows } from "../../ui/rows.js";
import { Section } from "../../ui/section.js";
import { UnfoldingRow } from "../../ui/unfolding-row.js";
import { savedWords } from "../settings/saved-words.js";
import { CONFIG_TEXT } from "./config-editor.js";

const HISTORY = "/config/history";

const COMPARISONS = [
  { value: "previous", label: "What it changed" },
  { value: "current", label: "If restored" },
];

export function ConfigHistory(): ReactNode {
  const query = useApi<ConfigHistoryReply>(HISTORY, { refreshOn: ["settings"] });
  return (
    <Loaded query={query} height={240}>
      {({ versions }) => (
        <Section flush>
          {versions.length === 0 && (
            <Empty icon={History} title="No history yet">
              Each change to the settings is kept here.
            </Empty>
          )}
          <Rows>
            {versions.map((version, index) => (
              <UnfoldingRow
                key={version.id}
                title={`${dayAndTime(version.saved_at)}, ${version.author ? `by ${version.author}` : "in the file"}`}
                detail={version.changed.join(", ") || (versions[index + 1] ? "No setting changed" : "The oldest kept")}
                aside={index === 0 && <Badge color="green">In force</Badge>}
              >
                <Comparison version={version} previous={versions[index + 1]} current={versions[0] ?? version} />
              </UnfoldingRow>
            ))}
          </Rows>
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
    <>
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
    </>
  );
}
