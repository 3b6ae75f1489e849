import { ActionIcon } from "@mantine/core";
import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { confirm } from "./confirm.js";

interface RemoveButtonProps {
  readonly name: string;
  readonly verb?: string;
  /** What will happen. */
  readonly message: string;
  readonly onConfirm: () => void;
}

/** For a row of a list. It asks first. */
export function RemoveButton({ name, verb = "Remove", message, onConfirm }: RemoveButtonProps): ReactNode {
  const ask = async (): Promise<void> => {
    if (await confirm({ title: `${verb} ${name}?`, message, action: verb, danger: true })) onConfirm();
  };
  return (
    <ActionIcon variant="subtle" color="gray" size="lg" aria-label={`${verb} ${name}`} onClick={() => void ask()}>
      <Trash2 size={17} />
    </ActionIcon>
  );
}
