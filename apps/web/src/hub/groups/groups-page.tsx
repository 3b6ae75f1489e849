import { Badge, Button, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { Boxes, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { useLocation } from "wouter";
import type { GroupReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { useMay } from "../../shell/session.js";
import { DialogForm } from "../../ui/dialog-form.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { Page } from "../../ui/page.js";
import { Section } from "../../ui/section.js";
import { useDialog } from "../../ui/use-dialog.js";
import { groupPath } from "../addresses.js";
import { NameLink } from "../parts/name-link.js";
import { HealthShares } from "../signs/standing.js";
import { useTopic } from "../use-topic.js";
import { counted, figure, revisionName } from "../words.js";
import { GROUP_NAME_INPUT } from "./group-name.js";
import classes from "./groups.module.css";

export default function GroupsPage(): ReactNode {
  const query = useTopic("groups");
  const adding = useDialog();
  const add = useMay("admin") && (
    <Button leftSection={<Plus size={16} />} onClick={() => adding.open(true)}>
      New group
    </Button>
  );
  return (
    <Page title="Groups" description="Signs that share their settings." actions={add}>
      <Loaded query={query} height={240}>
        {({ groups }) =>
          groups.length === 0 ? (
            <Section>
              <Empty icon={Boxes} title="No groups yet">
                Make one for each kind of sign, such as shop windows and lobbies.
              </Empty>
            </Section>
          ) : (
            <ul className={classes.cards}>
              {groups.map((group) => (
                <GroupCard key={group.name} group={group} />
              ))}
            </ul>
          )
        }
      </Loaded>
      {adding.subject && <NewGroupDialog onClose={adding.close} />}
    </Page>
  );
}

function GroupCard({ group: { name, revision, rollout_id, signs } }: { readonly group: GroupReply }): ReactNode {
  return (
    <li className={classes.card}>
      <div>
        <div className={classes.title}>
          <NameLink href={groupPath(name)} fills>
            {name}
          </NameLink>
          {rollout_id && <Badge color="blue">Rolling out</Badge>}
          {signs.rejected > 0 && <Badge color="red">{figure(signs.rejected)} rejected</Badge>}
          {signs.behind > 0 && <Badge color="amber">{figure(signs.behind)} behind</Badge>}
        </div>
        <small>
          {counted(signs.total, "sign")} · {revisionName(revision)}
        </small>
      </div>
      <HealthShares counts={signs} />
    </li>
  );
}

function NewGroupDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const [, navigate] = useLocation();
  const [name, setName] = useInputState("");
  const make = useAction(() => callApi("PUT", `${groupPath(name)}/config`, {}), {
    refreshes: ["/groups"],
    showsProblem: true,
    onDone: () => navigate(`${groupPath(name)}?tab=settings`),
  });
  return (
    <DialogForm title="New group" verb="Make group" action={make} onClose={onClose}>
      <TextInput
        {...GROUP_NAME_INPUT}
        label="Name"
        description={GROUP_NAME_INPUT.title}
        data-autofocus
        value={name}
        onChange={setName}
      />
    </DialogForm>
  );
}
