import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import classes from "./ui.module.css";
import { withCode } from "./with-code.js";

const ICONS = { error: CircleAlert, warning: TriangleAlert, note: Info };

export interface ProblemAlertProps {
  /** With none, nothing is shown. */
  readonly problem: { readonly message: string; readonly hint?: string | null } | null | undefined;
  readonly severity?: keyof typeof ICONS;
  /** What it is about. */
  readonly title?: string;
  readonly action?: ReactNode;
  /** Under the hint. */
  readonly children?: ReactNode;
}

/** What went wrong, and what to do about it. */
export function ProblemAlert({ problem, severity = "error", title, action, children }: ProblemAlertProps): ReactNode {
  if (!problem) return null;
  const Icon = ICONS[severity];
  return (
    <div className={classes.alert} data-severity={severity} role={severity === "error" ? "alert" : "status"}>
      <Icon size={18} />
      <div className={classes.heading}>
        <div className={classes.words}>
          {title && <strong>{title}</strong>}
          <p>{problem.message}</p>
          {problem.hint && <p className={classes.hint}>{withCode(problem.hint)}</p>}
          {children}
        </div>
        {action}
      </div>
    </div>
  );
}
