import { type ReactNode, useId } from "react";
import type { SettingsSchemaReply, SignSettingsReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useApi } from "../../api/use-api.js";
import { patchBetween } from "../../forms/model/changes.js";
import type { Field } from "../../forms/model/field.js";
import { DraftBar } from "../../forms/saving/draft-bar.js";
import { type DraftSource, useDraft } from "../../forms/saving/use-draft.js";
import { SchemaForm } from "../../forms/schema-form.js";
import { Loaded } from "../../ui/loaded.js";
import { useLocks } from "../fleet/use-managed.js";

const SETTINGS = "/config/main";

interface SignSettingsFormProps {
  /** Lays out the page's own part of the settings: `<Sections fields={fieldAt(root, "sync")?.children ?? []} />`. */
  readonly children: (root: Field) => ReactNode;
}

/** A form for any part of the sign's own settings, which loads and saves them. */
export function SignSettingsForm({ children }: SignSettingsFormProps): ReactNode {
  const schemas = useApi<SettingsSchemaReply>("/config/schema");
  const settings = useApi<SignSettingsReply>(SETTINGS, { refreshOn: ["settings"] });
  const reload: DraftSource["reload"] = async () => (await settings.refetch()).data;
  return (
    <Loaded query={schemas} height={320}>
      {({ sign }) => (
        <Loaded query={settings} height={320}>
          {(saved) => (
            <Editor schema={sign} saved={saved} reload={reload}>
              {children}
            </Editor>
          )}
        </Loaded>
      )}
    </Loaded>
  );
}

interface EditorProps extends SignSettingsFormProps, Omit<DraftSource, "write"> {
  readonly schema: unknown;
}

const write: DraftSource["write"] = (value, { config, revision }) =>
  callApi("POST", SETTINGS, { config: patchBetween(config, value), revision });

function Editor({ schema, saved, reload, children }: EditorProps): ReactNode {
  const id = useId();
  const draft = useDraft({ saved, write, reload });
  const { value, change, save, refusal } = draft;
  const locks = useLocks();
  return (
    <>
      <SchemaForm
        id={id}
        schema={schema}
        value={value}
        locks={locks}
        onChange={change}
        onSubmit={save}
        refusal={refusal}
      >
        {children}
      </SchemaForm>
      <DraftBar draft={draft} save={id} />
    </>
  );
}
