import { ArrowDown, ArrowUp, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Inside, isCompound } from "../fields.js";
import { Fold } from "../fold.js";
import { type ControlProps, useForm } from "../form-context.js";
import classes from "../form.module.css";
import type { Field } from "../model/field.js";
import { itemsOf } from "../model/json.js";
import { blankOf } from "../model/variants.js";
import { VariantPicker } from "./control.js";
import { ADD_BUTTON, AddButton, firstInputOf, ItemButton, useFocusAfter } from "./item-button.js";

/** The items of a longer list of groups start folded, but for one that has just been added. */
const MOST_OPEN_ITEMS = 2;

export function ListControl({ field }: ControlProps): ReactNode {
  const { change } = useForm();
  const [list, focusAfter] = useFocusAfter();
  const { label, rule, children } = field;
  const values = itemsOf(field.value);
  // An item keeps its id when it moves, and with it the focus and what has been typed.
  const [knownIds, setIds] = useState<readonly number[]>([]);
  const [addedId, setAddedId] = useState<number>();
  const ids = knownIds.length === values.length ? knownIds : [...values.keys()];

  const arrange = (order: readonly number[]): void => {
    setIds(order.map((index) => ids[index] ?? index));
    const arranged = order.map((index) => values[index]);
    change(field, arranged);
  };
  const swap = (a: number, b: number): void => arrange([...values.keys()].with(a, b).with(b, a));
  const remove = (index: number): void => {
    arrange([...values.keys()].toSpliced(index, 1));
    focusAfter(ADD_BUTTON);
  };
  const add = (): void => {
    const id = Math.max(-1, ...ids) + 1;
    setIds([...ids, id]);
    setAddedId(id);
    change(field, [...values, blankOf(rule.items ?? {})]);
    focusAfter(firstInputOf(id));
  };

  return (
    <div ref={list} className={classes.items}>
      {children.map((item, index) => (
        <div key={ids[index]} data-item={ids[index]}>
          <Item item={item} startsOpen={ids[index] === addedId || children.length <= MOST_OPEN_ITEMS}>
            {children.length > 1 && (
              <>
                <ItemButton
                  icon={ArrowUp}
                  label={`Move ${item.label} up`}
                  isOff={index === 0}
                  onClick={() => swap(index, index - 1)}
                />
                <ItemButton
                  icon={ArrowDown}
                  label={`Move ${item.label} down`}
                  isOff={index === children.length - 1}
                  onClick={() => swap(index, index + 1)}
                />
              </>
            )}
            <ItemButton icon={X} label={`Remove ${item.label}`} onClick={() => remove(index)} />
          </Item>
        </div>
      ))}
      <AddButton label={label} isOff={values.length >= (rule.maxItems ?? Infinity)} onClick={add} />
    </div>
  );
}

interface ItemProps {
  readonly item: Field;
  readonly startsOpen: boolean;
  /** Its buttons. */
  readonly children: ReactNode;
}

function Item({ item, startsOpen, children }: ItemProps): ReactNode {
  const actions = <div className={classes.actions}>{children}</div>;
  if (item.variants.length > 1) {
    const description = item.children.find(({ kind }) => kind === "constant")?.rule.description;
    return (
      <div role="group" aria-label={item.label} className={classes.itemCard}>
        <div className={classes.itemHead}>
          <VariantPicker field={item} />
          {actions}
        </div>
        {description && <p className={classes.description}>{description}</p>}
        {item.kind !== "constant" && <Inside field={item} />}
      </div>
    );
  }
  return isCompound(item) ? (
    <div className={classes.itemCard}>
      <Fold title={summaryOf(item)} fields={[item]} startsOpen={startsOpen} actions={actions}>
        <Inside field={item} />
      </Fold>
    </div>
  ) : (
    <div className={classes.item}>
      <Inside field={item} />
      {actions}
    </div>
  );
}

function summaryOf({ label, children }: Field): string {
  const named = children.find(({ kind, rule, isWritten }) => isWritten && !rule.hidden && /text|upload/.test(kind));
  return typeof named?.value === "string" ? named.value : label;
}
