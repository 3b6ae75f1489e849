import type { ReactNode } from "react";
import { useLocation, useParams } from "wouter";
import type { GroupReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { useMay } from "../../shell/session.js";
import { Loaded } from "../../ui/loaded.js";
import { PageTabs } from "../../ui/page-tabs.js";
import { Page } from "../../ui/page.js";
import { RemoveButton } from "../../ui/remove-button.js";
import { groupPath } from "../addresses.js";
import { SendButton } from "../commands/send-button.js";
import { AddSignsButton } from "../enrolment/add-signs-button.js";
import { Hours } from "../hours/hours.js";
import { Gone } from "../parts/gone.js";
import { RolloutCard } from "../rollouts/rollout-card.js";
import { SignList } from "../signs/sign-list.js";
import { useTopic } from "../use-topic.js";
import { Revisions } from "../wanted/revisions.js";
import { WantedEditor } from "../wanted/wanted-editor.js";
import { counted, figure, revisionName } from "../words.js";

const REMOVING = "Its settings, secrets, revisions and enrolment tokens go with it.";

export default function GroupPage(): ReactNode {
  const { name = "" } = useParams();
  const query = useTopic("groups");
  const group = query.data?.groups.find((each) => each.name === name);
  if (group) return <GroupView group={group} />;
  if (query.data && !query.isFetching) return <Gone noun="group" />;
  return (
    <Page title={name}>
      <Loaded query={query} height={320}>
        {() => null}
      </Loaded>
    </Page>
  );
}

function GroupView({ group: { name, revision, signs } }: { readonly group: GroupReply }): ReactNode {
  const isAdmin = useMay("admin");
  const latest = useTopic("rollouts").data?.rollouts.find(({ group }) => group === name);
  const isRollingOut = latest?.staged === true && latest.ended_at === null;
  const subject = { path: groupPath(name), name, group: { signs: signs.total, isRollingOut } };
  const online = signs.total > 0 ? `${figure(signs.online)} of ${counted(signs.total, "sign")} online` : "No signs";
  return (
    <Page
      title={name}
      description={`${online} · ${revisionName(revision)}`}
      actions={
        signs.total > 0 ? (
          <>
            <SendButton to={subject} />
            <AddSignsButton group={name} variant="default" />
          </>
        ) : (
          isAdmin && <RemoveGroup name={name} />
        )
      }
    >
      {latest && (latest.ended_at === null || latest.state === "rolled-back") && <RolloutCard rollout={latest} />}
      <PageTabs
        tabs={[
          { name: "Signs", content: <SignList group={name} /> },
          isAdmin && { name: "Settings", content: <WantedEditor subject={subject} />, isKept: true },
          isAdmin && { name: "Revisions", content: <Revisions subject={subject} /> },
          { name: "Hours", content: <Hours group={name} /> },
        ]}
      />
    </Page>
  );
}

function RemoveGroup({ name }: { readonly name: string }): ReactNode {
  const [, navigate] = useLocation();
  const remove = useAction(() => callApi("DELETE", groupPath(name)), { done: `The group ${name} is removed.` });
  const leaveAndRemove = (): void => {
    // First, or this page would ask for the settings of a group that is gone.
    navigate("/groups");
    remove.mutate();
  };
  return <RemoveButton name={name} message={REMOVING} onConfirm={leaveAndRemove} />;
}
