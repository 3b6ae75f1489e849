import { UnstyledButton } from "@mantine/core";
import { ChevronDown } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Description } from "./description.js";
import { hasProblem, useForm } from "./form-context.js";
import classes from "./form.module.css";
import type { Field } from "./model/field.js";

interface FoldProps {
  readonly title: string;
  readonly description?: string;
  /** It opens by itself when one of them has a problem. */
  readonly fields: readonly Field[];
  readonly startsOpen?: boolean;
  readonly isHeading?: boolean;
  /** Buttons beside the title. */
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

/** What is folded away is not rendered, which keeps a form of hundreds of settings quick. */
export function Fold({ title, description, fields, startsOpen, isHeading, actions, children }: FoldProps): ReactNode {
  const [isOpen, setOpen] = useState(startsOpen ?? false);
  const { problems } = useForm();
  if (!isOpen && hasProblem(fields, problems)) setOpen(true);
  const Head = isHeading ? "h2" : "div";
  return (
    <div className={classes.fold} data-heading={isHeading}>
      <Head className={classes.foldHead}>
        <UnstyledButton className={classes.foldButton} aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          <span className={classes.foldText}>
            <span className={classes.foldTitle}>{title}</span>
            <Description text={description} />
          </span>
          <ChevronDown size={18} aria-hidden className={classes.chevron} />
        </UnstyledButton>
        {actions}
      </Head>
      {isOpen && (
        <div role="group" aria-label={title} className={classes.foldBody}>
          {children}
        </div>
      )}
    </div>
  );
}
