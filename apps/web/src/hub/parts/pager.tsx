import { ActionIcon } from "@mantine/core";
import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import classes from "./parts.module.css";

interface PagerProps {
  /** Which part of the list is shown. */
  readonly children: ReactNode;
  /** Undefined where there is no such page. */
  readonly onPrevious: (() => void) | undefined;
  readonly onNext: (() => void) | undefined;
}

export function Pager({ children, onPrevious, onNext }: PagerProps): ReactNode {
  // Not `disabled`, which would take the focus away on the last page.
  const button = (label: string, icon: ReactNode, onClick?: () => void): ReactNode => (
    <ActionIcon
      variant="default"
      size="lg"
      aria-label={label}
      aria-disabled={!onClick}
      data-disabled={!onClick || undefined}
      onClick={onClick}
    >
      {icon}
    </ActionIcon>
  );
  return (
    <div className={classes.pager}>
      <span role="status">{children}</span>
      {(onPrevious ?? onNext) && (
        <>
          {button("Previous page", <ChevronLeft size={18} />, onPrevious)}
          {button("Next page", <ChevronRight size={18} />, onNext)}
        </>
      )}
    </div>
  );
}
