import { ActionIcon, Badge, Button, NativeSelect, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { KeyRound, Plus, Users } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { AccountReply, AccountsReply, RoleName } from "@glowsign/api";
import { callApi, SESSION_ROUTE } from "../api/call-api.js";
import { useAction } from "../api/use-action.js";
import { useApi } from "../api/use-api.js";
import { useSession } from "../shell/session.js";
import { day } from "../ui/dates.js";
import { DialogForm } from "../ui/dialog-form.js";
import { Empty } from "../ui/empty.js";
import { Loaded } from "../ui/loaded.js";
import { RemoveButton } from "../ui/remove-button.js";
import { ListRow, Rows } from "../ui/rows.js";
import { Section } from "../ui/section.js";
import { useDialog } from "../ui/use-dialog.js";
import { accountPath, ACCOUNTS, NewPassword, SetPasswordDialog } from "./password-dialogs.js";
import { ROLE_WORDS, RoleChoice } from "./role-choice.js";

const ROLE_OPTIONS = Object.entries(ROLE_WORDS).map(([value, { label }]) => ({ value, label }));
/** An admin may change their own account. */
const REFRESH = { refreshes: [ACCOUNTS, SESSION_ROUTE] };

export function People(): ReactNode {
  const list = useApi<AccountsReply>(ACCOUNTS);
  const adding = useDialog();
  const add = (
    <Button variant="default" leftSection={<Plus size={16} />} onClick={() => adding.open(true)}>
      Add a person
    </Button>
  );
  return (
    <Section
      title="People"
      description="Each signs in with a name and a password."
      actions={add}
      flush={list.isSuccess}
    >
      <Loaded query={list} height={80}>
        {({ accounts }) =>
          accounts.length === 0 ? (
            <Empty icon={Users} title="No accounts yet">
              Add one for yourself, so that you need no token to sign in.
            </Empty>
          ) : (
            <Rows>
              {accounts.map((account) => (
                <Person key={account.name} account={account} />
              ))}
            </Rows>
          )
        }
      </Loaded>
      {adding.subject && <NewPersonDialog onClose={adding.close} />}
    </Section>
  );
}

function Person({ account: { name, role, created_at } }: { readonly account: AccountReply }): ReactNode {
  const session = useSession();
  const resetting = useDialog();
  const setRole = useAction((next: string) => callApi("PATCH", accountPath(name), { role: next }), REFRESH);
  const remove = useAction(() => callApi("DELETE", accountPath(name)), REFRESH);
  const actions = (
    <>
      <NativeSelect
        aria-label={`Role of ${name}`}
        data={ROLE_OPTIONS}
        value={setRole.isPending ? setRole.variables : role}
        onChange={({ currentTarget }) => setRole.mutate(currentTarget.value)}
      />
      <ActionIcon
        variant="subtle"
        color="gray"
        size="lg"
        aria-label={`New password for ${name}`}
        onClick={() => resetting.open(true)}
      >
        <KeyRound size={17} />
      </ActionIcon>
      <RemoveButton name={name} message="They are signed out at once." onConfirm={() => remove.mutate()} />
      {resetting.subject && <SetPasswordDialog name={name} onClose={resetting.close} />}
    </>
  );
  const title = (
    <>
      {name} {session.is_account && session.name === name && <Badge>You</Badge>}
    </>
  );
  return <ListRow title={title} detail={`Since ${day(created_at)}`} actions={actions} />;
}

function NewPersonDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const [name, setName] = useInputState("");
  const [password, setPassword] = useInputState("");
  const [role, setRole] = useState<RoleName>("operator");
  const add = useAction(() => callApi("POST", ACCOUNTS, { name, password, role }), {
    ...REFRESH,
    showsProblem: true,
    onDone: onClose,
  });
  return (
    <DialogForm title="Add a person" verb="Add" action={add} onClose={onClose}>
      <TextInput
        label="Name"
        required
        withAsterisk={false}
        autoComplete="off"
        data-autofocus
        value={name}
        onChange={setName}
      />
      <NewPassword label="Password" value={password} onChange={setPassword} />
      <RoleChoice value={role} onChange={setRole} />
    </DialogForm>
  );
}
