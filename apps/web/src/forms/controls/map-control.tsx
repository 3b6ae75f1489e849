import { TextInput } from "@mantine/core";
import { X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Inside, isCompound } from "../fields.js";
import { type ControlProps, useForm } from "../form-context.js";
import classes from "../form.module.css";
import type { Field } from "../model/field.js";
import { entriesOf, withMember } from "../model/json.js";
import { blankOf } from "../model/variants.js";
import { VariantPicker } from "./control.js";
import { ADD_BUTTON, AddButton, firstInputOf, ItemButton, useFocusAfter } from "./item-button.js";
import { useTyping } from "./use-control.js";

const keyOf = ({ path }: Field): string => String(path.at(-1));

/** The members of a group whose keys the owner chooses. */
export function MapControl({ field }: ControlProps): ReactNode {
  const { change } = useForm();
  const [list, focusAfter] = useFocusAfter();
  const { label, rule, value } = field;
  // A row's id is its place in this list. It outlasts a new name, even one such as "10", which an object puts first.
  const [knownKeys, setKeys] = useState<readonly (string | undefined)[]>([]);
  const keys = [...knownKeys, ...field.entries.map(keyOf).filter((key) => !knownKeys.includes(key))];
  const taken = [...field.children, ...field.entries].map(keyOf);

  const assign = (id: number, key: string | undefined): void =>
    setKeys(keys.map((each) => (each === key ? undefined : each)).toSpliced(id, 1, key));
  const rename = (id: number, name: string): void => {
    if (taken.includes(name)) return;
    assign(id, name);
    change(field, Object.fromEntries(entriesOf(value).map(([key, member]) => [key === keys[id] ? name : key, member])));
  };
  const remove = (id: number, key: string): void => {
    assign(id, undefined);
    change(field, withMember(value, key, undefined));
    focusAfter(ADD_BUTTON);
  };
  const add = (): void => {
    assign(keys.length, "");
    change(field, withMember(value, "", blankOf(rule.freeValues ?? {})));
    focusAfter(firstInputOf(keys.length));
  };

  const isFull = entriesOf(value).length >= (rule.maxProperties ?? Infinity);
  return (
    <div ref={list} className={classes.items}>
      {keys.map((key, id) => {
        const entry = field.entries.find((each) => keyOf(each) === key);
        return (
          entry && (
            <div key={id} data-item={id} className={classes.entry} data-compound={isCompound(entry) || undefined}>
              <KeyInput entry={entry} taken={taken} onRename={(name) => rename(id, name)} />
              <div className={classes.entryValue}>
                {entry.variants.length > 1 && <VariantPicker field={entry} />}
                <Inside field={entry} />
              </div>
              <ItemButton icon={X} label={`Remove ${entry.label}`} onClick={() => remove(id, keyOf(entry))} />
            </div>
          )
        );
      })}
      <AddButton label={label} isOff={isFull || taken.includes("")} onClick={add} />
    </div>
  );
}

interface KeyInputProps {
  readonly entry: Field;
  readonly taken: readonly string[];
  readonly onRename: (name: string) => void;
}

function KeyInput({ entry, taken, onRename }: KeyInputProps): ReactNode {
  const typing = useTyping(keyOf(entry), onRename);
  const isTaken = typing.value !== keyOf(entry) && taken.includes(typing.value);
  return (
    <TextInput
      {...typing}
      aria-label={`Name of ${entry.label}`}
      placeholder="Name"
      autoCapitalize="off"
      spellCheck={false}
      error={isTaken && "That name is taken."}
      classNames={{ error: classes.problem }}
    />
  );
}
