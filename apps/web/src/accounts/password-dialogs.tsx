import { PasswordInput, type PasswordInputProps } from "@mantine/core";
import { useInputState } from "@mantine/hooks";
import type { ReactNode } from "react";
import { callApi } from "../api/call-api.js";
import { useAction } from "../api/use-action.js";
import { DialogForm } from "../ui/dialog-form.js";

export const ACCOUNTS = "/auth/accounts";

export function accountPath(name: string): string {
  return `${ACCOUNTS}/${encodeURIComponent(name)}`;
}

export function NewPassword(props: PasswordInputProps): ReactNode {
  return (
    <PasswordInput
      label="New password"
      description="At least 8 characters"
      autoComplete="new-password"
      minLength={8}
      required
      withAsterisk={false}
      {...props}
    />
  );
}

export function OwnPasswordDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const [current, setCurrent] = useInputState("");
  const [password, setPassword] = useInputState("");
  const change = useAction(() => callApi("POST", "/auth/password", { current_password: current, password }), {
    done: "Your password is changed, and your other devices are signed out.",
    showsProblem: true,
    onDone: onClose,
  });
  return (
    <DialogForm title="Change your password" verb="Change" action={change} onClose={onClose}>
      <PasswordInput
        label="Current password"
        autoComplete="current-password"
        required
        withAsterisk={false}
        data-autofocus
        value={current}
        onChange={setCurrent}
      />
      <NewPassword value={password} onChange={setPassword} />
    </DialogForm>
  );
}

export function SetPasswordDialog({
  name,
  onClose,
}: {
  readonly name: string;
  readonly onClose: () => void;
}): ReactNode {
  const [password, setPassword] = useInputState("");
  const set = useAction(() => callApi("PATCH", accountPath(name), { password }), {
    done: `${name} has a new password, and has to sign in again.`,
    showsProblem: true,
    onDone: onClose,
  });
  return (
    <DialogForm title={`A new password for ${name}`} verb="Set password" action={set} onClose={onClose}>
      <NewPassword data-autofocus value={password} onChange={setPassword} />
    </DialogForm>
  );
}
