import { UnstyledButton } from "@mantine/core";
import { ChevronDown } from "lucide-react";
import { type ReactNode, useState } from "react";
import classes from "./unfolding-row.module.css";

interface UnfoldingRowProps {
  readonly icon?: ReactNode;
  readonly title: ReactNode;
  readonly detail: ReactNode;
  readonly aside?: ReactNode;
  /** Rendered only while it is open. */
  readonly children: ReactNode;
}

/** One of `Rows`, which opens to tell more. */
export function UnfoldingRow({ icon, title, detail, aside, children }: UnfoldingRowProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <li className={classes.unfolding}>
      <UnstyledButton className={classes.summary} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {icon && <span className={classes.icon}>{icon}</span>}
        <span className={classes.line}>
          <span className={classes.words}>
            <b>{title}</b>
            <small>{detail}</small>
          </span>
          {aside}
        </span>
        <ChevronDown size={18} />
      </UnstyledButton>
      {isOpen && <div className={classes.unfolded}>{children}</div>}
    </li>
  );
}
