import { Button, Code, Group, Text } from "@mantine/core";
import { KeyRound } from "lucide-react";
import { type ReactNode, useState } from "react";
import { isSecretMask, type SyncRole } from "@glowsign/api";
import { Fields } from "../../forms/fields.js";
import { useForm } from "../../forms/form-context.js";
import { type Field, fieldAt, fieldsBut, fieldsNamed } from "../../forms/model/field.js";
import { FormSection } from "../../forms/sections.js";
import { SignSettingsForm } from "../settings/sign-settings-form.js";
import classes from "./wall.module.css";

const KEY_BYTES = 16;
const FOR_ANY_ROLE = ["role", "name", "key"];
const PLACE_KEYS = ["follower_position", "follower_number", "follow_brightness", "follow_schedule"];

export function WallSettings(): ReactNode {
  const [made, setMade] = useState<string>();
  return (
    <SignSettingsForm>
      {(root) => <RoleSections sync={fieldAt(root, "sync") ?? root} made={made} onMade={setMade} />}
    </SignSettingsForm>
  );
}

/** A key that was made here stays in view for as long as the page does, since the sign never gives it out again. */
interface MadeKey {
  readonly made: string | undefined;
  readonly onMade: (key: string) => void;
}

/** Only what matters to the chosen role. */
function RoleSections({ sync, ...madeKey }: MadeKey & { readonly sync: Field }): ReactNode {
  const role = fieldAt(sync, "role")?.value as SyncRole;
  if (role === "standalone") return <FormSection title="This sign" fields={fieldsNamed(sync, ["role"])} />;
  const isLeader = role === "leader";
  const [own, key] = [fieldsNamed(sync, FOR_ANY_ROLE), fieldAt(sync, "key")];
  const notNetwork = [...FOR_ANY_ROLE, ...PLACE_KEYS, "still_pictures", isLeader ? "leader" : "listen_address"];
  return (
    <>
      <FormSection title="This sign" fields={own}>
        <Fields fields={own}>{isLeader && key && <KeyMaker field={key} {...madeKey} />}</Fields>
      </FormSection>
      <FormSection title="Picture" fields={fieldsNamed(sync, isLeader ? ["still_pictures"] : PLACE_KEYS)} />
      <FormSection title="Network" fields={fieldsBut(sync, notNetwork)} />
    </>
  );
}

function KeyMaker({ field, made, onMade }: MadeKey & { readonly field: Field }): ReactNode {
  const { change } = useForm();
  const make = (): void => {
    const bytes = crypto.getRandomValues(new Uint8Array(KEY_BYTES));
    const key = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
    onMade(key);
    change(field, key);
  };
  const isTypedOver = field.value !== made && !isSecretMask(field.value);
  return (
    <Group className={classes.keyMaker}>
      <Button variant="default" leftSection={<KeyRound size={16} />} onClick={make}>
        Make a key
      </Button>
      <Text size="sm" c="dimmed" role="status">
        {made && !isTypedOver && (
          <>
            Copy it for the followers now, as it is not shown again: <Code>{made}</Code>
          </>
        )}
      </Text>
    </Group>
  );
}
