import { Radio, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import type { RoleName } from "@glowsign/api";

export const ROLE_WORDS: Readonly<Record<RoleName, { readonly label: string; readonly may: string }>> = {
  viewer: { label: "Viewer", may: "Sees the picture and how things stand" },
  operator: { label: "Operator", may: "Decides what is shown, and sends notifications" },
  admin: { label: "Admin", may: "Changes everything: settings, plugins and accounts" },
};

interface RoleChoiceProps {
  readonly value: RoleName;
  readonly onChange: (role: RoleName) => void;
}

export function RoleChoice({ value, onChange }: RoleChoiceProps): ReactNode {
  return (
    <Radio.Group label="Role" value={value} onChange={onChange}>
      <Stack gap="xs" mt={6}>
        {Object.entries(ROLE_WORDS).map(([role, { label, may }]) => (
          <Radio key={role} value={role} label={label} description={may} />
        ))}
      </Stack>
    </Radio.Group>
  );
}
