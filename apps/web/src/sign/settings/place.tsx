import { Box } from "@mantine/core";
import type { ReactNode } from "react";
import { Fields } from "../../forms/fields.js";
import { useForm } from "../../forms/form-context.js";
import { type Field, fieldAt, fieldsNamed } from "../../forms/model/field.js";
import { withMember } from "../../forms/model/json.js";
import { FormSection } from "../../forms/sections.js";
import { TownSearch } from "../setup/town-search.js";
import type { Town } from "../setup/towns.js";

const TIME_KEYS = ["timezone", "locale"];
export const PLACE_KEYS = ["location", ...TIME_KEYS];

export function Place({ root }: { readonly root: Field }): ReactNode {
  const { change } = useForm();
  const takeTown = ({ latitude, longitude, timezone }: Town): void => {
    const placed = withMember(root.value, "location", { latitude, longitude });
    change(root, timezone ? withMember(placed, "timezone", timezone) : placed);
  };
  const fields = [...(fieldAt(root, "location")?.children ?? []), ...fieldsNamed(root, TIME_KEYS)];
  return (
    <FormSection
      title="Place and time"
      description="For the clock, the weather, and dimming at sunset."
      fields={fields}
    >
      <Box py="sm">
        <TownSearch size="sm" onChoose={takeTown} />
      </Box>
      <Fields fields={fields} />
    </FormSection>
  );
}
