import { Button, Group, Modal } from "@mantine/core";
import type { ReactNode } from "react";
import type { Action } from "../api/use-action.js";
import { Form } from "./form.js";
import { ProblemAlert } from "./problem-alert.js";

export interface DialogFormProps {
  readonly title: string;
  /** The button's words. */
  readonly verb: string;
  /** What the button does. Give it `showsProblem`, and an `onDone` that closes the dialog. */
  readonly action: Action;
  /** Of the dialog, as Mantine names it. */
  readonly size?: string;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A few fields in a dialog. Render it only while it is open, so that each opening starts afresh. */
export function DialogForm({ title, verb, action, size, onClose, children }: DialogFormProps): ReactNode {
  return (
    <Modal opened onClose={onClose} title={title} size={size}>
      <Form onSubmit={() => action.mutate()}>
        {children}
        <ProblemAlert problem={action.error} />
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button type="submit" loading={action.isPending}>
            {verb}
          </Button>
        </Group>
      </Form>
    </Modal>
  );
}
