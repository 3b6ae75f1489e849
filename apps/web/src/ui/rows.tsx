import { Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import classes from "./rows.module.css";

/** A list for a flush `Section`. Unlike a table, it folds onto a phone. */
export function Rows({ children }: { readonly children: ReactNode }): ReactNode {
  return <ul className={classes.rows}>{children}</ul>;
}

export interface ListRowProps {
  readonly icon?: ReactNode;
  readonly title: ReactNode;
  readonly detail?: ReactNode;
  readonly actions?: ReactNode;
  /** Under all the rest, at the row's whole width. */
  readonly children?: ReactNode;
}

export function ListRow({ icon, title, detail, actions, children }: ListRowProps): ReactNode {
  return (
    <li className={classes.row}>
      {icon}
      <div className={classes.words}>
        <div className={classes.title}>{title}</div>
        {detail && (
          <Text component="div" size="sm" c="dimmed">
            {detail}
          </Text>
        )}
      </div>
      {actions && (
        <Group gap="xs" ml="auto" justify="flex-end">
          {actions}
        </Group>
      )}
      {children && <div className={classes.below}>{children}</div>}
    </li>
  );
}
