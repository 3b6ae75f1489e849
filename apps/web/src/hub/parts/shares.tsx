import type { ReactNode } from "react";
import { figure } from "../words.js";
import classes from "./parts.module.css";

export type Tone = "good" | "bad" | "busy" | "quiet";

export interface Share {
  readonly count: number;
  /** After the number, such as "failed". */
  readonly label: string;
  readonly tone: Tone;
}

/** How a number of signs divides, as a bar and in words. Shares of none are left out. */
export function Shares({ shares }: { readonly shares: readonly Share[] }): ReactNode {
  const shown = shares.filter(({ count }) => count > 0);
  return (
    <div className={classes.shares}>
      <div className={classes.bar}>
        {shown.map(({ count, label, tone }) => (
          <span key={label} data-tone={tone} style={{ flexGrow: count }} />
        ))}
      </div>
      <div className={classes.legend}>
        {shown.map(({ count, label, tone }) => (
          <State key={label} tone={tone}>
            {figure(count)} {label}
          </State>
        ))}
        {shown.length === 0 && "No signs"}
      </div>
    </div>
  );
}

/** A few words after a coloured dot. */
export function State({ tone, children }: { readonly tone: Tone; readonly children: ReactNode }): ReactNode {
  return (
    <span className={classes.state} data-tone={tone}>
      {children}
    </span>
  );
}
