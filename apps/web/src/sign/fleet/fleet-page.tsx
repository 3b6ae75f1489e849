import { Badge, Button, Stack } from "@mantine/core";
import { LogOut, Network } from "lucide-react";
import type { ReactNode } from "react";
import { hubConcerns, type MembershipReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { fieldAt } from "../../forms/model/field.js";
import { FormSection } from "../../forms/sections.js";
import { useMay } from "../../shell/session.js";
import { confirm } from "../../ui/confirm.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { Page } from "../../ui/page.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { Section } from "../../ui/section.js";
import { SignSettingsForm } from "../settings/sign-settings-form.js";
import { SETTINGS_ROUTES } from "../use-settings.js";
import { useTopic } from "../use-topic.js";
import { ManagedSettings } from "./managed-settings.js";

const STANDINGS = {
  off: ["On its own", "gray"],
  connecting: ["Calling the hub", "amber"],
  connected: ["Connected", "green"],
  refused: ["Not let in", "red"],
  removed: ["Removed by the hub", "red"],
} as const;

export default function FleetPage(): ReactNode {
  const query = useTopic("fleet");
  const isAdmin = useMay("admin");
  return (
    <Page
      title="Fleet"
      description="One hub that manages this sign along with others."
      actions={query.data && <Standing fleet={query.data} />}
    >
      <Loaded query={query}>{(fleet) => (fleet.state === "off" ? <NoFleet /> : <Membership fleet={fleet} />)}</Loaded>
      {isAdmin && (
        <SignSettingsForm>
          {(root) => <FormSection title="Hub" fields={fieldAt(root, "fleet")?.children ?? []} />}
        </SignSettingsForm>
      )}
    </Page>
  );
}

interface FleetProps {
  readonly fleet: MembershipReply;
}

function Standing({ fleet: { state, applying } }: FleetProps): ReactNode {
  const [label, color] = applying ? ["Applying a change", "amber"] : STANDINGS[state];
  return (
    <Badge size="lg" color={color} role="status">
      {label}
    </Badge>
  );
}

function NoFleet(): ReactNode {
  return (
    <Section flush>
      <Empty icon={Network} title="This sign is in no fleet">
        To join one, enter the address of its hub and an enrolment token from there. The hub's settings are laid over
        the sign's own, which come back if it leaves.
      </Empty>
    </Section>
  );
}

function Membership({ fleet }: FleetProps): ReactNode {
  const { hub, name, group, group_revision: revision, sign_revision: overrides } = fleet;
  const isAdmin = useMay("admin");
  const facts = [
    group !== null && `In the group ${group}`,
    Boolean(revision) && `revision ${revision ?? 0}`,
    Boolean(overrides) && "with overrides for this sign",
  ].filter(Boolean);
  return (
    <>
      <Section
        title={name ?? "This sign"}
        description={facts.length > 0 ? `${facts.join(", ")}.` : `It has not joined ${hub ?? "a hub"}.`}
        actions={isAdmin && <Leave />}
      >
        {(fleet.error ?? fleet.rejection) && (
          <Stack gap="xs">
            {hubConcerns(fleet).map((concern, index) => (
              <ProblemAlert key={index} problem={concern} severity={concern.severity} />
            ))}
          </Stack>
        )}
      </Section>
      {name !== null && <ManagedSettings fleet={fleet} />}
    </>
  );
}

function Leave(): ReactNode {
  const leave = useAction(() => callApi("POST", "/config/main", { config: { fleet: null } }), {
    refreshes: SETTINGS_ROUTES,
    done: "The sign is on its own",
  });
  const ask = async (): Promise<void> => {
    const message = "Its own settings come back, and the hub's are forgotten. Joining again takes a new token.";
    if (await confirm({ title: "Leave the fleet?", message, action: "Leave", danger: true })) leave.mutate();
  };
  return (
    <Button variant="default" leftSection={<LogOut size={16} />} loading={leave.isPending} onClick={() => void ask()}>
      Leave the fleet
    </Button>
  );
}
