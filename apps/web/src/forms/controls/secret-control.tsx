import { ActionIcon, Button, Input } from "@mantine/core";
import { Eye, EyeOff, LockKeyhole, LockKeyholeOpen } from "lucide-react";
import { type ReactNode, useState } from "react";
import { isSecretMask } from "@glowsign/api";
import type { ControlProps } from "../form-context.js";
import classes from "../form.module.css";
import { textOf } from "../model/json.js";
import { useControl } from "./use-control.js";

/** The page never has a saved secret, only its mask. Sending the mask back keeps it, and null clears it. */
export function SecretControl(props: ControlProps): ReactNode {
  const { label, value, isWritten } = props.field;
  const { set, input } = useControl(props);
  const [mask, setMask] = useState<string>();
  const [isShown, setShown] = useState(false);
  if (isSecretMask(value) && value !== mask) setMask(value);
  if (!isWritten && mask !== undefined) setMask(undefined);

  const isCleared = value === null && isWritten;
  const typed = isSecretMask(value) || !isWritten ? "" : textOf(value);
  const Lock = mask && !isCleared ? LockKeyhole : LockKeyholeOpen;
  const Peek = isShown ? EyeOff : Eye;
  // An item of a list or a map is cleared by removing it.
  const canClear = props.name === undefined && (mask !== undefined || isCleared);
  return (
    <div className={classes.inline}>
      <Input
        {...input}
        className={classes.grow}
        type={isShown ? "text" : "password"}
        autoComplete="new-password"
        spellCheck={false}
        placeholder={isCleared ? "Will be cleared" : mask ? "Set. Type to replace" : "Not set"}
        value={typed}
        onChange={({ currentTarget }) => set(currentTarget.value || mask)}
        leftSection={<Lock size={15} aria-hidden />}
        rightSectionPointerEvents="all"
        rightSection={
          typed && (
            <ActionIcon
              variant="subtle"
              color="gray"
              aria-label={`Show ${label}`}
              aria-pressed={isShown}
              onClick={() => setShown(!isShown)}
            >
              <Peek size={16} aria-hidden />
            </ActionIcon>
          )
        }
      />
      {canClear && (
        <Button
          variant="default"
          px="sm"
          aria-label={`${isCleared ? "Keep" : "Clear"} ${label}`}
          onClick={() => set(isCleared ? mask : null)}
        >
          {isCleared ? "Keep" : "Clear"}
        </Button>
      )}
    </div>
  );
}
