import type { FieldValue } from "glowsign/sdk";
import { MAX_WATCHED_FIELDS } from "./limits.js";

type Fields = Readonly<Record<string, FieldValue>>;

/** The fields that an instance's hooks have looked for, whether or not they were there. */
export class FieldsRead {
  /** Undefined once it counts as having read them all. */
  private names: Set<string> | undefined = new Set();

  /** With no name, it has listed them. */
  note(name: string | undefined): void {
    if (name === undefined || this.names?.size === MAX_WATCHED_FIELDS) this.names = undefined;
    else this.names?.add(name);
  }

  hasAnyOf(instance: string): boolean {
    return !this.names || [...this.names].some((name) => name.startsWith(`${instance}_`));
  }

  /** Whether the hooks would have found the same in both. */
  areSameIn(one: Fields, other: Fields): boolean {
    if (!this.names) return JSON.stringify(one) === JSON.stringify(other);
    return [...this.names].every((name) => one[name] === other[name]);
  }
}
