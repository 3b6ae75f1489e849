import { Badge, Button, TagsInput, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { KeySquare, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { NewTokenReply, RoleName, TokenReply, TokensReply } from "@glowsign/api";
import { callApi } from "../api/call-api.js";
import { useAction } from "../api/use-action.js";
import { useApi } from "../api/use-api.js";
import { day } from "../ui/dates.js";
import { DialogForm } from "../ui/dialog-form.js";
import { Empty } from "../ui/empty.js";
import { Loaded } from "../ui/loaded.js";
import { NewTokenShown } from "../ui/new-token-shown.js";
import { RemoveButton } from "../ui/remove-button.js";
import { ListRow, Rows } from "../ui/rows.js";
import { Section } from "../ui/section.js";
import { useDialog } from "../ui/use-dialog.js";
import { ROLE_WORDS, RoleChoice } from "./role-choice.js";

const TOKENS = "/auth/tokens";

interface TokensProps {
  readonly modes: readonly string[] | undefined;
}

export function Tokens({ modes }: TokensProps): ReactNode {
  const list = useApi<TokensReply>(TOKENS);
  const adding = useDialog();
  const add = (
    <Button variant="default" leftSection={<Plus size={16} />} onClick={() => adding.open(true)}>
      New token
    </Button>
  );
  return (
    <Section title="Tokens" description="For scripts and other systems." actions={add} flush={list.isSuccess}>
      <Loaded query={list} height={80}>
        {({ tokens }) =>
          tokens.length === 0 ? (
            <Empty icon={KeySquare} title="No tokens yet">
              Give each program its own, so that you can revoke one and leave the rest.
            </Empty>
          ) : (
            <Rows>
              {tokens.map((token) => (
                <Token key={token.name} token={token} />
              ))}
            </Rows>
          )
        }
      </Loaded>
      {adding.subject && <NewTokenDialog modes={modes} onClose={adding.close} />}
    </Section>
  );
}

function Token({ token: { name, role, modes, created_at, created_by } }: { readonly token: TokenReply }): ReactNode {
  const revoke = useAction(() => callApi("DELETE", `${TOKENS}/${encodeURIComponent(name)}`), { refreshes: [TOKENS] });
  const message = "Whatever uses it is shut out at once.";
  return (
    <ListRow
      title={
        <>
          {name} <Badge color="gray">{ROLE_WORDS[role].label}</Badge>
        </>
      }
      detail={`${modes.length > 0 ? `Shows only ${modes.join(", ")}. ` : ""}Made by ${created_by} on ${day(created_at)}`}
      actions={<RemoveButton name={name} verb="Revoke" message={message} onConfirm={() => revoke.mutate()} />}
    />
  );
}

function NewTokenDialog({ modes, onClose }: TokensProps & { readonly onClose: () => void }): ReactNode {
  const [name, setName] = useInputState("");
  const [role, setRole] = useState<RoleName>("operator");
  const [held, setHeld] = useState<string[]>([]);
  const canBeHeld = modes !== undefined && role === "operator";
  const make = useAction(() => callApi<NewTokenReply>("POST", TOKENS, { name, role, modes: canBeHeld ? held : [] }), {
    refreshes: [TOKENS],
    showsProblem: true,
  });
  if (make.data)
    return <NewTokenShown title={`The token for ${make.data.name}`} token={make.data.token} onClose={onClose} />;
  return (
    <DialogForm title="New token" verb="Make token" action={make} onClose={onClose}>
      <TextInput
        label="Name"
        description="What will use it"
        required
        withAsterisk={false}
        data-autofocus
        value={name}
        onChange={setName}
      />
      <RoleChoice value={role} onChange={setRole} />
      {canBeHeld && (
        <TagsInput
          label="Only these modes"
          description="Left empty, it may show anything"
          data={[...modes]}
          value={held}
          onChange={setHeld}
          comboboxProps={{ withinPortal: false, keepMounted: false }}
        />
      )}
    </DialogForm>
  );
}
