import { Badge, Button } from "@mantine/core";
import { Columns3, Hash } from "lucide-react";
import type { ReactNode } from "react";
import type { IdentifyWallReply, SyncStatusReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { useMay } from "../../shell/session.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { Page } from "../../ui/page.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { Section } from "../../ui/section.js";
import { useTopic } from "../use-topic.js";
import { Members } from "./members.js";
import { WallPicture } from "./wall-picture.js";
import { WallSettings } from "./wall-settings.js";

export default function WallPage(): ReactNode {
  const query = useTopic("wall");
  const isAdmin = useMay("admin");
  return (
    <Page
      title="Wall"
      description="Several signs, side by side, as one wide picture."
      actions={query.data && <Standing wall={query.data} />}
    >
      <Loaded query={query}>{(wall) => <Wall wall={wall} />}</Loaded>
      {isAdmin && <WallSettings />}
    </Page>
  );
}

interface WallProps {
  readonly wall: SyncStatusReply;
}

function Standing({ wall: { role, state, error } }: WallProps): ReactNode {
  const isLeader = role === "leader";
  const [label, color] = {
    standalone: error ? ["Not started", "red"] : ["On its own", "gray"],
    searching: [isLeader ? "Waiting for followers" : "Looking for its leader", "amber"],
    connected: [isLeader ? "Leading" : "Following", "green"],
    incompatible: ["Incompatible", "red"],
  }[state];
  return (
    <Badge size="lg" color={color} role="status">
      {label}
    </Badge>
  );
}

function Wall({ wall }: WallProps): ReactNode {
  const { role, members, error, width, height } = wall;
  const mayIdentify = useMay("operator") && role === "leader";
  if (role === "standalone") return <NoWall />;
  const isOwnError = !members.some((member) => member.error?.message === error?.message);
  const description =
    role === "leader"
      ? `${width} × ${height} LEDs in all.`
      : "This sign and its leader. The leader's page has the whole wall.";
  return (
    <>
      {isOwnError && <ProblemAlert problem={error} />}
      <WallPicture wall={wall} />
      {members.length > 0 && (
        <Section title="Signs" description={description} actions={mayIdentify && <Identify />}>
          <Members members={members} />
        </Section>
      )}
    </>
  );
}

function NoWall(): ReactNode {
  return (
    <Section flush>
      <Empty icon={Columns3} title="This sign is in no wall">
        Make one sign the leader, with a new key. Then make each of the others a follower, with that key and its place.
        They need the same height.
      </Empty>
    </Section>
  );
}

function Identify(): ReactNode {
  const identify = useAction(() => callApi<IdentifyWallReply>("POST", "/sync/identify"), {
    done: ({ duration }) => `Each sign shows its number for ${duration} seconds`,
  });
  return (
    <Button
      variant="default"
      leftSection={<Hash size={16} />}
      loading={identify.isPending}
      onClick={() => identify.mutate()}
    >
      Show numbers
    </Button>
  );
}
