import { List, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { RolloutReply } from "@glowsign/api";
import { signPath } from "../addresses.js";
import { NameLink } from "../parts/name-link.js";
import { Shares } from "../parts/shares.js";
import { When } from "../parts/when.js";
import { counted, figure } from "../words.js";

interface RolloutProps {
  readonly rollout: RolloutReply;
}

export function RolloutStory({ rollout: { staged, wave, author, started_at } }: RolloutProps): ReactNode {
  const stage = wave > 0 ? `Wave ${wave}` : "No sign reached yet";
  return (
    <>
      {staged ? stage : "All at once"} · begun by {author} <When time={started_at} />
    </>
  );
}

export function RolloutProgress({ rollout }: RolloutProps): ReactNode {
  const { applied, failed, awaited, total, failures, outcome } = rollout;
  return (
    <>
      <Shares
        shares={[
          { count: applied, label: "applied", tone: "good" },
          { count: failed, label: "failed", tone: "bad" },
          { count: awaited, label: "awaited", tone: "busy" },
          { count: total - applied - failed - awaited, label: "not reached", tone: "quiet" },
        ]}
      />
      <Text size="sm">{outcome ?? nextStepOf(rollout)}</Text>
      {failures.length > 0 && (
        <List size="sm" listStyleType="none" p={0} spacing={2} aria-label="Failures">
          {failures.map(({ sign_id, name, message }) => (
            <List.Item key={sign_id} c="dimmed">
              <NameLink href={signPath(sign_id)}>{name}</NameLink>: {message}
            </List.Item>
          ))}
          {failed > failures.length && <List.Item c="dimmed">and {figure(failed - failures.length)} more</List.Item>}
        </List>
      )}
    </>
  );
}

function nextStepOf({ state, wave, awaited }: RolloutReply): string {
  if (state === "paused") return "No more signs get it until it is resumed.";
  if (wave === 0) return "It begins when a sign of the group is online.";
  return awaited > 0 ? `Waiting to hear from ${counted(awaited, "sign")}.` : "Watching this wave before it goes on.";
}
