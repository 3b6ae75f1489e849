import { List, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { permissionInWords } from "@glowsign/api";

/** Null if they are not known. */
export function Permissions({ permissions }: { readonly permissions: readonly string[] | null }): ReactNode {
  if (permissions === null)
    return <Text size="sm">Its registry does not say what it needs, so you will be asked.</Text>;
  if (permissions.length === 0) return <Text size="sm">It reaches nothing but the addresses that you give it.</Text>;
  return (
    <div>
      <Text size="sm" fw={600}>
        It may
      </Text>
      <List size="sm">
        {permissions.map((permission) => (
          <List.Item key={permission}>{permissionInWords(permission)}</List.Item>
        ))}
      </List>
    </div>
  );
}
