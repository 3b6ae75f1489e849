import { createContext, type ReactNode, use } from "react";
import { HubMark } from "../ui/hub-mark.js";
import classes from "./locks.module.css";
import { withValueAt } from "./model/changes.js";
import type { Field } from "./model/field.js";
import { isObject, type JsonObject, type JsonPath } from "./model/json.js";

/** A setting that a hub manages, and its value in force. An empty path is the whole form. */
export interface Lock {
  readonly path: JsonPath;
  readonly value: unknown;
}

export const NO_LOCKS: readonly Lock[] = [];

export const LocksContext = createContext(NO_LOCKS);

export function withLockedValues(settings: JsonObject, locks: readonly Lock[]): JsonObject {
  return locks.reduce(
    (shown, { path, value }) => (path.length > 0 ? withValueAt(shown, path, value) : isObject(value) ? value : {}),
    settings,
  );
}

/** A field's controls, which can only be looked at if it is locked. A form that is locked whole says so itself, once. */
export function Lockable({ field, children }: { readonly field: Field; readonly children: ReactNode }): ReactNode {
  const lock = use(LocksContext).find(({ path }) => path.every((step, index) => field.path[index] === step));
  if (!lock) return children;
  return (
    <fieldset disabled className={classes.locked}>
      <LocksContext value={NO_LOCKS}>{children}</LocksContext>
      {lock.path.length > 0 && <HubMark />}
    </fieldset>
  );
}
