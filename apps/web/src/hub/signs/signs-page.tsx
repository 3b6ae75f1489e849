import type { ReactNode } from "react";
import { Page } from "../../ui/page.js";
import { AddSignsButton } from "../enrolment/add-signs-button.js";
import { useTopic } from "../use-topic.js";
import { counted, figure } from "../words.js";
import { SignList } from "./sign-list.js";

export default function SignsPage(): ReactNode {
  const { total = 0, online = 0 } = useTopic("overview").data?.signs ?? {};
  return (
    <Page
      title="Signs"
      description={
        total > 0 ? `${figure(online)} of ${counted(total, "sign")} online.` : "All that have joined this hub."
      }
      actions={total > 0 && <AddSignsButton variant="default" />}
    >
      <SignList />
    </Page>
  );
}
