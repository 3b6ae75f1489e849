import { Button, NativeSelect, TextInput } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import { Pencil } from "lucide-react";
import type { ReactNode } from "react";
import { useLocation } from "wouter";
import type { FleetSignReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { DialogForm } from "../../ui/dialog-form.js";
import { RemoveButton } from "../../ui/remove-button.js";
import { useDialog } from "../../ui/use-dialog.js";
import { signPath } from "../addresses.js";
import { useTopic } from "../use-topic.js";

const REVOKING =
  "It leaves the fleet, loses its overrides and goes back to its own settings. To join again it needs a new enrolment token.";

export function SignActions({ sign }: { readonly sign: FleetSignReply }): ReactNode {
  const [, navigate] = useLocation();
  const editing = useDialog();
  const revoke = useAction(() => callApi("DELETE", signPath(sign.id)), { done: `${sign.name} is revoked.` });
  const leaveAndRevoke = (): void => {
    // First, or this page would ask for a sign that is gone.
    navigate("/signs");
    revoke.mutate();
  };
  return (
    <>
      <Button variant="default" leftSection={<Pencil size={15} />} onClick={() => editing.open(true)}>
        Edit
      </Button>
      <RemoveButton name={sign.name} verb="Revoke" message={REVOKING} onConfirm={leaveAndRevoke} />
      {editing.subject && <EditDialog sign={sign} onClose={editing.close} />}
    </>
  );
}

function EditDialog({ sign, onClose }: { readonly sign: FleetSignReply; readonly onClose: () => void }): ReactNode {
  const groups = useTopic("groups").data?.groups.map(({ name }) => name) ?? [sign.group];
  const [name, setName] = useInputState(sign.name);
  const [group, setGroup] = useInputState(sign.group);
  // A name that is sent back unchanged would stop following the sign's own.
  const save = useAction(
    () => callApi("PATCH", signPath(sign.id), { name: name === sign.name ? undefined : name, group }),
    {
      refreshes: ["/signs"],
      showsProblem: true,
      onDone: onClose,
    },
  );
  return (
    <DialogForm title={`Edit ${sign.name}`} verb="Save" action={save} onClose={onClose}>
      <TextInput
        label="Name"
        description="Left empty, it is the name that the sign gives itself"
        maxLength={100}
        data-autofocus
        value={name}
        onChange={setName}
      />
      <NativeSelect
        label="Group"
        description="It takes that group's settings at once"
        data={groups}
        value={group}
        onChange={setGroup}
      />
    </DialogForm>
  );
}
