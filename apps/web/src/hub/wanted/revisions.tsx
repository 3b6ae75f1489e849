import { Badge, Button, Group } from "@mantine/core";
import { History, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import type { DifferenceReply, RevisionsReply, RevisionSummary } from "@glowsign/api";
import { useApi } from "../../api/use-api.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { Rows } from "../../ui/rows.js";
import { Section } from "../../ui/section.js";
import { UnfoldingRow } from "../../ui/unfolding-row.js";
import { When } from "../parts/when.js";
import { RolloutBadge } from "../rollouts/rollout-badge.js";
import { useFollowed, useTopic } from "../use-topic.js";
import { Changes } from "./changes.js";
import type { Subject } from "./subject.js";
import { useReview } from "./use-review.js";

export function Revisions({ subject }: { readonly subject: Subject }): ReactNode {
  const query = useFollowed<RevisionsReply>(`${subject.path}/revisions`, "audit");
  const rollouts = useTopic("rollouts").data?.rollouts;
  const badgeOf = ({ revision, rollout_id }: RevisionSummary, inForce: number): ReactNode => {
    if (revision === inForce) return <Badge color="green">In force</Badge>;
    const rollout = rollouts?.find(({ id }) => id === rollout_id);
    return rollout?.staged && rollout.state !== "completed" && <RolloutBadge rollout={rollout} />;
  };
  return (
    <Loaded query={query} height={240}>
      {({ revisions, in_force }) => (
        <Section flush>
          {revisions.length === 0 ? (
            <Empty icon={History} title="No revisions yet">
              Each change is kept here, with its author and a way back.
            </Empty>
          ) : (
            <Rows>
              {revisions.map((summary) => (
                <UnfoldingRow
                  key={summary.revision}
                  title={`Revision ${summary.revision}${summary.note ? `: ${summary.note}` : ""}`}
                  detail={
                    <>
                      By {summary.author}, <When time={summary.created_at} />
                    </>
                  }
                  aside={badgeOf(summary, in_force)}
                >
                  <Revision subject={subject} summary={summary} inForce={in_force} />
                </UnfoldingRow>
              ))}
            </Rows>
          )}
        </Section>
      )}
    </Loaded>
  );
}

interface RevisionProps {
  readonly subject: Subject;
  readonly summary: RevisionSummary;
  readonly inForce: number;
}

function Revision({ subject, summary: { revision, based_on }, inForce }: RevisionProps): ReactNode {
  const difference = useApi<DifferenceReply>(`${subject.path}/revisions/${revision}/difference`);
  const { check, dialog } = useReview(subject);
  const isInForce = revision === inForce;
  const wanted = isInForce ? based_on : revision;
  const title = isInForce ? `Undo revision ${revision}` : `Restore revision ${revision}`;
  return (
    <>
      <Loaded query={difference} height={64}>
        {({ changes }) => <Changes changes={changes} />}
      </Loaded>
      <ProblemAlert problem={check.error} />
      <Group justify="flex-end">
        <Button
          variant="default"
          size="xs"
          leftSection={<Undo2 size={14} />}
          aria-busy={check.isPending}
          onClick={() =>
            check.mutate({ title, method: "POST", route: `revisions/${wanted}/restore`, begunAt: inForce })
          }
        >
          {title}
        </Button>
      </Group>
      {dialog}
    </>
  );
}
