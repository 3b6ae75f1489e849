import { Badge, Button, List, Progress, Text } from "@mantine/core";
import { History } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type OperationReply, permissionInWords } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { dayAndTime } from "../../ui/dates.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { ListRow, Rows } from "../../ui/rows.js";
import { Section } from "../../ui/section.js";
import { useTopic } from "../use-topic.js";
import { AddToPlaylist } from "./add-to-playlist.js";

const VERBS = { install: "Install", update: "Update", rollback: "Roll back", uninstall: "Remove" };
const OUTCOMES = new Map([
  ["completed", { color: "green", children: "Done" }],
  ["failed", { color: "red", children: "Failed" }],
  ["cancelled", { color: "gray", children: "Cancelled" }],
]);
const STEPS = new Map([
  ["queued", "Waiting for its turn"],
  ["resolving", "Finding the version"],
  ["fetching", "Downloading"],
  ["dependencies", "Fetching what it needs"],
  ["checking", "Trying it in the sandbox"],
  ["consent", "Waiting for you"],
  ["retrying", "Trying again soon"],
  ["switching", "Switching over"],
]);

/** Those that are under way, and those that have ended since the page was opened, until they are dismissed. */
export function RecentOperations(): ReactNode {
  const operations = useTopic("operations").data?.operations;
  const [dismissed, setDismissed] = useState<readonly string[]>();
  if (operations && !dismissed)
    setDismissed(operations.filter(({ ended_at }) => ended_at !== null).map(({ id }) => id));
  const recent = dismissed && operations?.filter(({ id }) => !dismissed.includes(id));
  if (!dismissed || !recent?.length) return null;
  return (
    <Section flush>
      <div aria-live="polite">
        <Rows>
          {recent.map((operation) => (
            <Operation
              key={operation.id}
              operation={operation}
              onDismiss={() => setDismissed([...dismissed, operation.id])}
            />
          ))}
        </Rows>
      </div>
    </Section>
  );
}

export function OperationHistory(): ReactNode {
  return (
    <Loaded query={useTopic("operations")}>
      {({ operations }) => (
        <Section flush>
          {operations.length === 0 ? (
            <Empty icon={History} title="Nothing has been installed yet">
              Each install, update and removal will be listed here, with what came of it.
            </Empty>
          ) : (
            <Rows>
              {operations.map((operation) => (
                <Operation key={operation.id} operation={operation} />
              ))}
            </Rows>
          )}
        </Section>
      )}
    </Loaded>
  );
}

interface OperationProps {
  readonly operation: OperationReply;
  readonly onDismiss?: () => void;
}

function Operation({ operation, onDismiss }: OperationProps): ReactNode {
  const { id, kind, plugin_id: pluginId, status, step, progress, message, error, asks, automatic } = operation;
  const answer = useAction((verb: "consent" | "cancel") => callApi("POST", `/plugins/operation/${id}/${verb}`));
  const name = `${VERBS[kind]} ${pluginId ?? "a plugin"}`;
  const outcome = OUTCOMES.get(status);
  const isAsking = !outcome && step === "consent";
  const title = (
    <>
      {name} {outcome && <Badge {...outcome} />} {automatic && <Badge color="gray">Automatic</Badge>}
    </>
  );
  const actions = outcome ? (
    onDismiss && (
      <>
        {kind === "install" && status === "completed" && pluginId && <AddToPlaylist pluginId={pluginId} />}
        <Button variant="default" onClick={onDismiss}>
          Dismiss
        </Button>
      </>
    )
  ) : (
    <>
      {isAsking && <Button onClick={() => answer.mutate("consent")}>Allow</Button>}
      <Button variant="default" onClick={() => answer.mutate("cancel")}>
        Cancel
      </Button>
    </>
  );
  const detail = outcome ? [dayAndTime(operation.started_at), message].filter(Boolean).join(". ") : STEPS.get(step);
  return (
    <ListRow title={title} detail={detail} actions={actions}>
      {!outcome && !isAsking && <Progress aria-label={name} value={progress} mb={error ? "xs" : 0} />}
      {isAsking && (
        <List size="sm">
          {asks.map((ask) => (
            <List.Item key={`${ask.plugin_id} ${ask.permission}`}>
              <Text span inherit fw={600}>
                {ask.plugin_id}
              </Text>{" "}
              asks to {permissionInWords(ask.permission)}
            </List.Item>
          ))}
        </List>
      )}
      <ProblemAlert problem={error} severity={status === "failed" && onDismiss ? "error" : "warning"} />
    </ListRow>
  );
}
