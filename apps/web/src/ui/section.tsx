import { Group, Text, Title } from "@mantine/core";
import { type ReactNode, useId } from "react";
import classes from "./ui.module.css";

export interface SectionProps {
  readonly title?: string;
  readonly description?: ReactNode;
  readonly actions?: ReactNode;
  /** The content reaches the card's edges, as a table or a list of rows does. */
  readonly flush?: boolean;
  readonly children?: ReactNode;
}

/** A card on a page. */
export function Section({ title, description, actions, flush, children }: SectionProps): ReactNode {
  const id = useId();
  return (
    <section className={classes.section} aria-labelledby={title && id}>
      {title && (
        <div className={classes.heading}>
          <div className={classes.words}>
            <Title order={2} id={id}>
              {title}
            </Title>
            {description && (
              <Text component="div" size="sm" c="dimmed" mt={2}>
                {description}
              </Text>
            )}
          </div>
          {actions && (
            <Group gap="xs" className={classes.actions}>
              {actions}
            </Group>
          )}
        </div>
      )}
      {children && <div className={flush ? classes.flush : undefined}>{children}</div>}
    </section>
  );
}
