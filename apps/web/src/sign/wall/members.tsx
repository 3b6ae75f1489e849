import { Badge, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { WallMemberReply } from "@glowsign/api";
import { ProblemAlert } from "../../ui/problem-alert.js";
import classes from "./wall.module.css";
import { offsetWords, placeOf } from "./wording.js";

const LOOKS = {
  connected: { label: "Connected", color: "green" },
  lost: { label: "Lost", color: "amber" },
  incompatible: { label: "Incompatible", color: "red" },
};

export function Members({ members }: { readonly members: readonly WallMemberReply[] }): ReactNode {
  return (
    <ul className={classes.members}>
      {members.map((member, index) => (
        <li key={index}>
          <span className={classes.place} data-side={member.position}>
            {placeOf(member)}
          </span>
          <div className={classes.words}>
            <Text fw={600}>{member.name}</Text>
            <Text size="sm" c="dimmed">
              {factsOf(member).join(" · ")}
            </Text>
          </div>
          <Badge color={LOOKS[member.state].color}>{LOOKS[member.state].label}</Badge>
          <ProblemAlert problem={member.error} />
        </li>
      ))}
    </ul>
  );
}

function factsOf({ address, width, height, state, clock_offset_ms, delay_ms }: WallMemberReply): string[] {
  const facts = [address ?? "This sign", `${width} × ${height}`];
  if (state !== "connected" || clock_offset_ms === null || delay_ms === null) return facts;
  return [...facts, `round trip ${delay_ms} ms`, `clock ${offsetWords(clock_offset_ms)}`];
}
