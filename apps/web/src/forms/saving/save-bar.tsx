import { Button } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { type ReactNode, useRef } from "react";
import classes from "./saving.module.css";
import { useLeaveWarning } from "./use-leave-warning.js";

export interface SaveBarProps {
  readonly isChanged: boolean;
  readonly isSaving: boolean;
  /** The id of the form to submit, or else what to call. With neither, it cannot be saved as it is. */
  readonly save: string | (() => void) | undefined;
  /** The button's words, if saving takes a further step. */
  readonly verb?: string;
  readonly onDiscard: () => void;
  /** Why the last save failed. */
  readonly children?: ReactNode;
}

/** Stays at the foot of the window while there are unsaved changes, and guards them. Ctrl+S saves. */
export function SaveBar({ isChanged, isSaving, save, verb = "Save", onDiscard, children }: SaveBarProps): ReactNode {
  const button = useRef<HTMLButtonElement>(null);
  useLeaveWarning(isChanged);
  useHotkeys([["mod+S", () => button.current?.click()]], []);
  if (!isChanged) return null;
  return (
    <section aria-label="Unsaved changes" className={classes.bar}>
      {children}
      <div className={classes.buttons}>
        <span role="status">Unsaved changes</span>
        <Button variant="default" onClick={onDiscard} disabled={isSaving}>
          Discard
        </Button>
        <Button
          ref={button}
          loading={isSaving}
          disabled={save === undefined}
          {...(typeof save === "string" ? { type: "submit", form: save } : { onClick: save })}
        >
          {verb}
        </Button>
      </div>
    </section>
  );
}
