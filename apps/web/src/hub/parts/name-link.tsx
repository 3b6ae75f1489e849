import type { ReactNode } from "react";
import { Link } from "wouter";
import classes from "./parts.module.css";

interface NameLinkProps {
  readonly href: string;
  /** All of the nearest positioned box around it is the link. */
  readonly fills?: boolean;
  readonly children: ReactNode;
}

/** The name of a sign or a group, which leads to its page. */
export function NameLink({ href, fills, children }: NameLinkProps): ReactNode {
  return (
    <Link href={href} className={classes.name} data-fills={fills}>
      {children}
    </Link>
  );
}
