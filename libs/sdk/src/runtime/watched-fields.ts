import type { FieldValue } from "../plugin.js";
import { throughGate } from "./natives.js";

type Fields = Readonly<Record<string, FieldValue>>;

/** Tells the host which fields a hook looks for, so that a change of any other does not call for a new picture. */
export function watched(fields: Fields): Fields {
  const told = new Set<string | null>();
  /** Null stands for all of them. */
  const tell = (name: string | symbol | null): void => {
    if (typeof name === "symbol" || told.has(name) || told.has(null)) return;
    told.add(name);
    throughGate("readField", [name]);
  };
  return new Proxy(fields, {
    get(target, name): unknown {
      tell(name);
      return Reflect.get(target, name);
    },
    has(target, name) {
      tell(name);
      return Reflect.has(target, name);
    },
    getOwnPropertyDescriptor(target, name) {
      tell(name);
      return Reflect.getOwnPropertyDescriptor(target, name);
    },
    ownKeys(target) {
      tell(null);
      return Reflect.ownKeys(target);
    },
  });
}
