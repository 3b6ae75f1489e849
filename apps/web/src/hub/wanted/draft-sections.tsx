import { Code, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { CodeEditor } from "../../code/code-editor.js";
import { readSettings } from "../../code/read-settings.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { Section } from "../../ui/section.js";
import type { Draft, Entry } from "./draft.js";
import { type EntryField, EntryList } from "./entry-list.js";
import { Examples } from "./examples.js";
import classes from "./wanted.module.css";

const NAME: EntryField = { name: "name", label: "Name", required: true, maxLength: 64 };

function variableFields(): EntryField[] {
  return [NAME, { name: "value", label: "Value" }];
}

function secretFields({ isStored = false }: Entry): EntryField[] {
  const value = { name: "value", label: "Value", type: "password", autoComplete: "new-password" };
  return [
    { ...NAME, readOnly: isStored },
    { ...value, required: !isStored, placeholder: isStored ? "Unchanged" : undefined },
  ];
}

function pluginFields({ fields }: Entry): EntryField[] {
  return [
    { ...NAME, label: "Plugin" },
    { name: "version", label: "Version", required: true, placeholder: "1.2.0" },
    { name: "repo_url", label: "Repository or file", type: "url", placeholder: "From a registry" },
    fields.repo_url
      ? { name: "plugin_path", label: "Folder", placeholder: "The top one" }
      : { name: "registry", label: "Registry", type: "url", placeholder: "Any of the sign's" },
    { name: "token", label: "Token", placeholder: "If it is private" },
  ];
}

interface DraftSectionsProps {
  readonly draft: Draft;
  readonly isGroup: boolean;
  readonly onChange: (changes: Partial<Draft>) => void;
}

export function DraftSections({ draft, isGroup, onChange }: DraftSectionsProps): ReactNode {
  const { value, mistake } = readSettings(draft.config);
  return (
    <div className={classes.sections}>
      <Section
        title="Settings"
        actions={
          <Examples settings={value} onChange={(next) => onChange({ config: JSON.stringify(next, undefined, 2) })} />
        }
        description={
          <>
            Laid over {isGroup ? "each sign's own config.json" : "the group's, for this sign alone"}. Write only what
            should differ; <Code>null</Code> takes a setting away.
          </>
        }
      >
        <Stack gap="sm">
          <CodeEditor
            label="Settings as JSON"
            value={draft.config}
            onChange={(config) => onChange({ config })}
            marks={mistake && [{ line: mistake.line, severity: "error" }]}
          />
          <ProblemAlert problem={mistake} />
        </Stack>
      </Section>
      <div className={classes.lists}>
        <EntryList
          title="Variables"
          description={
            <>
              For <Code>{"${NAME}"}</Code> in a text.{" "}
              {isGroup
                ? "A sign can have its own values, and has a name, group and id."
                : "These come before the group's."}
            </>
          }
          noun="variable"
          fieldsOf={variableFields}
          entries={draft.variables}
          onChange={(variables) => onChange({ variables })}
        />
        <EntryList
          title="Secrets"
          description={
            <>
              For <Code>{"${secret:NAME}"}</Code>. Once saved, no page shows them.
            </>
          }
          noun="secret"
          fieldsOf={secretFields}
          entries={draft.secrets}
          onChange={(secrets) => onChange({ secrets })}
        />
        <EntryList
          title="Plugin versions"
          description="Installed before the settings take effect."
          noun="plugin"
          fieldsOf={pluginFields}
          entries={draft.plugins}
          onChange={(plugins) => onChange({ plugins })}
        />
      </div>
    </div>
  );
}
