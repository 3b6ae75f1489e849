import { Group, Stack, Text, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import type { ReactNode } from "react";
import { PRODUCT_NAME } from "../api/site.js";
import classes from "./ui.module.css";

export interface PageProps {
  readonly title: string;
  readonly description?: ReactNode;
  /** Before the title. */
  readonly icon?: ReactNode;
  /** Buttons beside the title. */
  readonly actions?: ReactNode;
  readonly children?: ReactNode;
}

/** Every page is one of these: the header, then its sections. */
export function Page({ title, description, icon, actions, children }: PageProps): ReactNode {
  useDocumentTitle(`${title} · ${PRODUCT_NAME}`);
  return (
    <Stack className={classes.page}>
      <div className={classes.heading}>
        {icon}
        <div className={classes.words}>
          <Title order={1}>{title}</Title>
          {description && (
            <Text component="div" c="dimmed" mt={2}>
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
      {children}
    </Stack>
  );
}
