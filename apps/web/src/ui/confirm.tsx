import { Button, Group, Modal, Text } from "@mantine/core";
import { type ReactNode, useSyncExternalStore } from "react";

export interface Question {
  readonly title: string;
  /** What will happen. */
  readonly message: ReactNode;
  /** The button's verb, such as "Remove". */
  readonly action: string;
  /** Something is lost for good. */
  readonly danger?: boolean;
}

interface Asking {
  readonly question: Question;
  /** Undefined once it is answered. The question stays, for the dialog to fade out with. */
  readonly answer?: (isConfirmed: boolean) => void;
}

let asking: Asking | undefined;
const watchers = new Set<() => void>();

function show(next: Asking): void {
  asking = next;
  for (const watcher of watchers) watcher();
}

function watch(watcher: () => void): () => void {
  watchers.add(watcher);
  return () => watchers.delete(watcher);
}

/** Asks in a dialog: `if (await confirm({ … })) remove.mutate()`. */
export function confirm(question: Question): Promise<boolean> {
  asking?.answer?.(false);
  return new Promise((resolve) => {
    const answer = (isConfirmed: boolean): void => {
      show({ question });
      resolve(isConfirmed);
    };
    show({ question, answer });
  });
}

/** The shell has the only one. */
export function ConfirmDialog(): ReactNode {
  const { question, answer } = useSyncExternalStore(watch, () => asking) ?? {};
  return (
    <Modal opened={answer !== undefined} onClose={() => answer?.(false)} title={question?.title} zIndex={250}>
      <Text component="div">{question?.message}</Text>
      <Group justify="flex-end" gap="xs" mt="lg">
        <Button variant="default" onClick={() => answer?.(false)} data-autofocus>
          Cancel
        </Button>
        <Button color={question?.danger ? "red" : undefined} onClick={() => answer?.(true)}>
          {question?.action}
        </Button>
      </Group>
    </Modal>
  );
}
