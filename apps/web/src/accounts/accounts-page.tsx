import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { SERVER_NOUN } from "../api/site.js";
import { useMay, useSession } from "../shell/session.js";
import { Page } from "../ui/page.js";
import { Section } from "../ui/section.js";
import { useDialog } from "../ui/use-dialog.js";
import { OwnPasswordDialog } from "./password-dialogs.js";
import { People } from "./people.js";
import { ROLE_WORDS } from "./role-choice.js";
import { Tokens } from "./tokens.js";

/** `modes` are those to which a token can be held. A hub has none. */
export default function AccountsPage({ modes }: { readonly modes?: readonly string[] }): ReactNode {
  const { name, role, is_account: isAccount } = useSession();
  const isAdmin = useMay("admin");
  const changing = useDialog();
  const change = (
    <Button variant="default" onClick={() => changing.open(true)}>
      Change password
    </Button>
  );
  return (
    <Page title="Accounts" description={`Who and what may use this ${SERVER_NOUN}.`}>
      <Section
        title={isAccount ? `You are ${name ?? ""}` : "You signed in with a token"}
        description={role && `${ROLE_WORDS[role].label}. ${ROLE_WORDS[role].may}.`}
        actions={isAccount && change}
      />
      {isAdmin && <People />}
      {isAdmin && <Tokens modes={modes} />}
      {changing.subject && <OwnPasswordDialog onClose={changing.close} />}
    </Page>
  );
}
