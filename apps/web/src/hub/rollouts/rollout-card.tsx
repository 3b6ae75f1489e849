import { Button, Group, Stack } from "@mantine/core";
import { FastForward, Pause, Play, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import type { RolloutReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { useMay } from "../../shell/session.js";
import { confirm } from "../../ui/confirm.js";
import { Section } from "../../ui/section.js";
import { counted } from "../words.js";
import { RolloutBadge } from "./rollout-badge.js";
import { RolloutProgress, RolloutStory } from "./rollout-progress.js";

type Order = "pause" | "resume" | "finish" | "rollback";

export function RolloutCard({ rollout }: { readonly rollout: RolloutReply }): ReactNode {
  const canSteer = useMay("admin") && rollout.staged && rollout.ended_at === null;
  return (
    <Section
      title={`Revision ${rollout.to_revision} to ${rollout.group}`}
      description={<RolloutStory rollout={rollout} />}
      actions={<RolloutBadge rollout={rollout} />}
    >
      <Stack gap="sm">
        <RolloutProgress rollout={rollout} />
        {canSteer && <Steering rollout={rollout} />}
      </Stack>
    </Section>
  );
}

function Steering({ rollout: { id, state, total, to_revision } }: { readonly rollout: RolloutReply }): ReactNode {
  const steer = useAction((order: Order) => callApi("POST", `/rollouts/${id}/${order}`), { refreshes: ["/rollouts"] });
  const ask = async (order: Order, action: string, message: string): Promise<void> => {
    if (await confirm({ title: `${action}?`, message, action })) steer.mutate(order);
  };
  const isPaused = state === "paused";
  const button = (label: string, icon: ReactNode, onClick: () => unknown): ReactNode => (
    <Button variant="default" size="xs" leftSection={icon} onClick={onClick}>
      {label}
    </Button>
  );
  return (
    <Group gap="xs">
      {isPaused
        ? button("Resume", <Play size={14} />, () => steer.mutate("resume"))
        : button("Pause", <Pause size={14} />, () => steer.mutate("pause"))}
      {button("Finish now", <FastForward size={14} />, () =>
        ask(
          "finish",
          "Finish now",
          `The whole group of ${counted(total, "sign")} gets revision ${to_revision} at once.`,
        ),
      )}
      {button("Roll back", <Undo2 size={14} />, () =>
        ask("rollback", "Roll back", `The signs that have revision ${to_revision} go back to what they ran before.`),
      )}
    </Group>
  );
}
