import type { ReactNode } from "react";
import { useParams } from "wouter";
import type { FleetSignReply } from "@glowsign/api";
import { useMay } from "../../shell/session.js";
import { Loaded } from "../../ui/loaded.js";
import { PageTabs } from "../../ui/page-tabs.js";
import { Page } from "../../ui/page.js";
import { groupPath, signPath } from "../addresses.js";
import { SendButton } from "../commands/send-button.js";
import { Hours } from "../hours/hours.js";
import { Gone } from "../parts/gone.js";
import { NameLink } from "../parts/name-link.js";
import { Health } from "../signs/standing.js";
import { useFollowed } from "../use-topic.js";
import { Revisions } from "../wanted/revisions.js";
import { WantedEditor } from "../wanted/wanted-editor.js";
import { SignActions } from "./sign-actions.js";
import { SignLog } from "./sign-log.js";
import { SignStatus } from "./sign-status.js";

export default function SignPage(): ReactNode {
  const { id = "" } = useParams();
  const query = useFollowed<FleetSignReply>(signPath(id), "overview");
  const isAdmin = useMay("admin");
  const sign = query.data;
  if (query.error?.code === "NOT_FOUND") return <Gone noun="sign" />;
  if (!sign) {
    return (
      <Page title="Sign">
        <Loaded query={query} height={320}>
          {() => null}
        </Loaded>
      </Page>
    );
  }

  const subject = { path: signPath(id), name: sign.name };
  return (
    <Page
      title={sign.name}
      description={
        <>
          <Health sign={sign} /> · in <NameLink href={groupPath(sign.group)}>{sign.group}</NameLink>
        </>
      }
      actions={
        <>
          <SendButton to={subject} />
          {isAdmin && <SignActions sign={sign} />}
        </>
      }
    >
      <PageTabs
        tabs={[
          { name: "Status", content: <SignStatus sign={sign} /> },
          isAdmin && { name: "Overrides", content: <WantedEditor subject={subject} />, isKept: true },
          isAdmin && { name: "Revisions", content: <Revisions subject={subject} /> },
          isAdmin && { name: "Log", content: <SignLog sign={sign} /> },
          { name: "Hours", content: <Hours sign={id} /> },
        ]}
      />
    </Page>
  );
}
