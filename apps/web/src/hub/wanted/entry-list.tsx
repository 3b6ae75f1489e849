import { ActionIcon, Button, TextInput, type TextInputProps } from "@mantine/core";
import { Plus, X } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { Section } from "../../ui/section.js";
import { type Entry, isRepeated } from "./draft.js";
import classes from "./wanted.module.css";

export interface EntryField extends TextInputProps {
  readonly name: string;
}

interface EntryListProps {
  readonly title: string;
  readonly description: ReactNode;
  /** What one of them is called. */
  readonly noun: string;
  /** The first is its name. */
  readonly fieldsOf: (entry: Entry) => readonly EntryField[];
  readonly entries: readonly Entry[];
  readonly onChange: (entries: readonly Entry[]) => void;
}

export function EntryList({ title, description, noun, fieldsOf, entries, onChange }: EntryListProps): ReactNode {
  const added = useRef(0);
  const addButton = useRef<HTMLButtonElement>(null);
  const type = (entry: Entry, name: string, text: string): void =>
    onChange(entries.map((each) => (each === entry ? { ...entry, fields: { ...entry.fields, [name]: text } } : each)));
  const remove = (entry: Entry): void => {
    onChange(entries.filter((each) => each !== entry));
    addButton.current?.focus();
  };
  const add = (
    <Button
      ref={addButton}
      variant="default"
      size="xs"
      aria-label={`Add a ${noun}`}
      leftSection={<Plus size={14} />}
      onClick={() => onChange([...entries, { key: `new ${added.current++}`, fields: {} }])}
    >
      Add
    </Button>
  );
  return (
    <Section title={title} description={description} actions={add} flush>
      {entries.length > 0 &&
        entries.map((entry) => (
          <div key={entry.key} role="group" aria-label={entry.fields.name ?? `New ${noun}`} className={classes.entry}>
            <div className={classes.fields}>
              {fieldsOf(entry).map(({ name, ...input }, index) => (
                <TextInput
                  key={name}
                  withAsterisk={false}
                  autoComplete="off"
                  autoCapitalize="none"
                  spellCheck={false}
                  autoFocus={index === 0 && !entry.isStored}
                  error={index === 0 && isRepeated(entry, entries) && `Another ${noun} has this name`}
                  {...input}
                  value={entry.fields[name] ?? ""}
                  onChange={({ currentTarget }) => type(entry, name, currentTarget.value)}
                />
              ))}
            </div>
            <ActionIcon
              variant="subtle"
              color="gray"
              size="input-sm"
              aria-label={`Remove ${entry.fields.name ?? `the new ${noun}`}`}
              onClick={() => remove(entry)}
            >
              <X size={17} />
            </ActionIcon>
          </div>
        ))}
    </Section>
  );
}
