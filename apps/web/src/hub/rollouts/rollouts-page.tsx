import { Anchor } from "@mantine/core";
import { Waves } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { RolloutReply } from "@glowsign/api";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { Page } from "../../ui/page.js";
import { Rows } from "../../ui/rows.js";
import { Section } from "../../ui/section.js";
import { UnfoldingRow } from "../../ui/unfolding-row.js";
import { groupPath } from "../addresses.js";
import { useTopic } from "../use-topic.js";
import { RolloutBadge } from "./rollout-badge.js";
import { RolloutCard } from "./rollout-card.js";
import { RolloutProgress, RolloutStory } from "./rollout-progress.js";

export default function RolloutsPage(): ReactNode {
  return (
    <Page title="Rollouts" description="How each change to a group's settings reached its signs.">
      <Loaded query={useTopic("rollouts")} height={240}>
        {({ rollouts }) => <Rollouts rollouts={rollouts} />}
      </Loaded>
    </Page>
  );
}

function Rollouts({ rollouts }: { readonly rollouts: readonly RolloutReply[] }): ReactNode {
  const ended = rollouts.filter(({ ended_at }) => ended_at !== null);
  if (rollouts.length === 0) {
    return (
      <Section>
        <Empty icon={Waves} title="No rollouts yet">
          One begins whenever a group's settings are saved.
        </Empty>
      </Section>
    );
  }
  return (
    <>
      {rollouts.map((rollout) => rollout.ended_at === null && <RolloutCard key={rollout.id} rollout={rollout} />)}
      {ended.length > 0 && (
        <Section title="Ended" flush>
          <Rows>
            {ended.map((rollout) => (
              <UnfoldingRow
                key={rollout.id}
                title={`Revision ${rollout.to_revision} to ${rollout.group}`}
                detail={<RolloutStory rollout={rollout} />}
                aside={<RolloutBadge rollout={rollout} />}
              >
                <RolloutProgress rollout={rollout} />
                <Anchor component={Link} href={`${groupPath(rollout.group)}?tab=revisions`} size="sm" w="fit-content">
                  Go to {rollout.group}
                </Anchor>
              </UnfoldingRow>
            ))}
          </Rows>
        </Section>
      )}
    </>
  );
}
