import { ActionIcon, Button } from "@mantine/core";
import { type LucideIcon, Plus } from "lucide-react";
import { type ReactNode, type RefObject, useEffect, useRef } from "react";

interface ItemButtonProps {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly isOff?: boolean;
  readonly onClick: () => void;
}

/** When it is off it can still hold the focus, as it must when it has just moved its item to the top. */
export function ItemButton({ icon: Icon, label, isOff = false, onClick }: ItemButtonProps): ReactNode {
  return (
    <ActionIcon
      variant="subtle"
      color="gray"
      size={32}
      opacity={isOff ? 0.3 : 1}
      aria-label={label}
      aria-disabled={isOff}
      onClick={isOff ? undefined : onClick}
    >
      <Icon size={16} aria-hidden />
    </ActionIcon>
  );
}

export function AddButton({ label, isOff, onClick }: Omit<ItemButtonProps, "icon">): ReactNode {
  return (
    <Button
      variant="default"
      size="xs"
      data-add
      aria-label={`Add to ${label}`}
      leftSection={<Plus size={14} aria-hidden />}
      disabled={isOff}
      onClick={onClick}
    >
      Add
    </Button>
  );
}

export const ADD_BUTTON = ":scope > [data-add]";

export function firstInputOf(itemId: number): string {
  return `:scope > [data-item="${itemId}"] :is(input:not([type="color"], [type="file"]), select, textarea)`;
}

/** Moves the focus within a list after its next render, so that adding and removing never lose a keyboard's place. */
export function useFocusAfter(): [RefObject<HTMLDivElement | null>, (selector: string) => void] {
  const list = useRef<HTMLDivElement>(null);
  const wanted = useRef<string>(undefined);
  useEffect(() => {
    if (wanted.current) list.current?.querySelector<HTMLElement>(wanted.current)?.focus();
    wanted.current = undefined;
  });
  return [list, (selector) => void (wanted.current = selector)];
}
