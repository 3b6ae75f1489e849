// What is wanted of a group or a sign, as it is being typed.
import type { PluginPin, SaveWantedConfigRequest, WantedConfigReply } from "@glowsign/api";
import { readSettings } from "../../code/read-settings.js";

/** A variable, a secret or a plugin, with a text for each of its fields. */
export interface Entry {
  /** Stays while its name is typed. */
  readonly key: string;
  readonly fields: Readonly<Record<string, string>>;
  /** The hub has it, so its name is settled. */
  readonly isStored?: boolean;
}

export interface Draft {
  readonly config: string;
  readonly variables: readonly Entry[];
  /** A stored one's value is empty until it is replaced. */
  readonly secrets: readonly Entry[];
  readonly plugins: readonly Entry[];
}

export function draftOf({ config, variables, secrets, plugin_versions }: WantedConfigReply): Draft {
  const stored = (name: string, fields: object): Entry => ({ key: name, fields: { name, ...fields }, isStored: true });
  return {
    config: JSON.stringify(config, undefined, 2),
    variables: Object.entries(variables).map(([name, value]) => stored(name, { value })),
    // One with dots was written straight into the settings, and is changed there.
    secrets: secrets.filter((name) => !name.includes(".")).map((name) => stored(name, { value: "" })),
    plugins: Object.entries(plugin_versions).map(([name, pin]) => stored(name, pin)),
  };
}

/** It has only the parts that were touched, so that it undoes as little as it can of another's change. */
export function requestFor(base: Draft, draft: Draft): SaveWantedConfigRequest {
  const isTouched = (part: keyof Draft): boolean => JSON.stringify(base[part]) !== JSON.stringify(draft[part]);
  const removed = base.secrets.filter(({ key }) => !draft.secrets.some((entry) => entry.key === key));
  const replaced = draft.secrets.filter(({ fields }) => fields.value);
  return {
    config: isTouched("config") ? readSettings(draft.config).value : undefined,
    variables: isTouched("variables") ? byName(draft.variables, ({ value = "" }) => value) : undefined,
    secrets: byName([...removed, ...replaced], ({ value = "" }) => value),
    plugin_versions: isTouched("plugins") ? byName(draft.plugins, pinOf) : undefined,
  };
}

export function isRepeated(entry: Entry, entries: readonly Entry[]): boolean {
  return Boolean(entry.fields.name) && entries.find(({ fields }) => fields.name === entry.fields.name) !== entry;
}

export function canBeSent({ config, variables, secrets, plugins }: Draft): boolean {
  const hasRepeats = (entries: readonly Entry[]): boolean => entries.some((entry) => isRepeated(entry, entries));
  return !readSettings(config).mistake && ![variables, secrets, plugins].some(hasRepeats);
}

function byName<T>(entries: readonly Entry[], valueOf: (fields: Entry["fields"]) => T): Record<string, T> {
  return Object.fromEntries(entries.map(({ fields }) => [fields.name ?? "", valueOf(fields)]));
}

function pinOf({ version = "", repo_url, plugin_path, registry, token }: Entry["fields"]): PluginPin {
  const source = repo_url ? { repo_url, plugin_path, token } : { registry, token };
  return { version, ...Object.fromEntries(Object.entries(source).filter(([, value]) => value)) };
}
