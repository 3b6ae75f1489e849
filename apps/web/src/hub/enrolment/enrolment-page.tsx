import { Button } from "@mantine/core";
import { Plus, Ticket } from "lucide-react";
import { type ReactNode, useRef } from "react";
import type { EnrolmentReply, EnrolmentsReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { Page } from "../../ui/page.js";
import { RemoveButton } from "../../ui/remove-button.js";
import { ListRow, Rows } from "../../ui/rows.js";
import { Section } from "../../ui/section.js";
import { useAddressState } from "../../ui/use-address-state.js";
import { groupPath } from "../addresses.js";
import { NameLink } from "../parts/name-link.js";
import { When } from "../parts/when.js";
import { useFollowed } from "../use-topic.js";
import { counted, figure } from "../words.js";
import { ENROLMENTS, NewEnrolmentDialog } from "./new-enrolment-dialog.js";

export default function EnrolmentPage(): ReactNode {
  const query = useFollowed<EnrolmentsReply>(ENROLMENTS, "audit");
  const [asked, ask] = useAddressState("new", "group");
  const button = useRef<HTMLButtonElement>(null);
  const close = (): void => {
    ask({ new: "", group: "" });
    button.current?.focus();
  };
  return (
    <Page
      title="Enrolment"
      description="A sign trades one of these tokens for a place in a group."
      actions={
        <Button ref={button} leftSection={<Plus size={16} />} onClick={() => ask({ new: "token" })}>
          New token
        </Button>
      }
    >
      <Loaded query={query}>
        {({ enrolments }) => (
          <Section flush>
            {enrolments.length > 0 ? (
              <Rows>
                {enrolments.map((enrolment) => (
                  <Enrolment key={enrolment.id} enrolment={enrolment} />
                ))}
              </Rows>
            ) : (
              <Empty icon={Ticket} title="No token is open">
                One leaves this list when it is used up or expires.
              </Empty>
            )}
          </Section>
        )}
      </Loaded>
      {asked.new && <NewEnrolmentDialog firstGroup={asked.group} onClose={close} />}
    </Page>
  );
}

function Enrolment({ enrolment }: { readonly enrolment: EnrolmentReply }): ReactNode {
  const { id, group, uses, uses_left, created_by, expires_at } = enrolment;
  const withdraw = useAction(() => callApi("DELETE", `${ENROLMENTS}/${id}`), { refreshes: [ENROLMENTS] });
  return (
    <ListRow
      title={
        <span>
          {uses_left < uses && `${figure(uses_left)} left of `}
          {counted(uses, "place")} in <NameLink href={groupPath(group)}>{group}</NameLink>
        </span>
      }
      detail={
        <>
          Expires <When time={expires_at} isAhead /> · made by {created_by} · {id}
        </>
      }
      actions={
        <RemoveButton
          name={`this token for ${group}`}
          verb="Withdraw"
          message="No more signs can join with it. Those that have joined stay."
          onConfirm={() => withdraw.mutate()}
        />
      }
    />
  );
}
