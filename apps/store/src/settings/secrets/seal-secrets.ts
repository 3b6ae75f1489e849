import { isDeepStrictEqual } from "node:util";
import { isSecretMask } from "@glowsign/api";
import type { JsonPath } from "@glowsign/files";
import { formatPath } from "@glowsign/settings";
import { type Status, status } from "@glowsign/status";
import { mapLeaves, startsWith } from "../json/json-values.js";
import type { Stray } from "./mask-text.js";
import { maskOf, newMask } from "./masks.js";
import type { Secrets, SecretValue } from "./secret.vault.js";
import { isExposed, type Leaf, leavesOf, originOf, type Section } from "./sections.js";

export interface Sources {
  /** What is stored. */
  readonly vault: Secrets;
  /** What came with the save, and so counts as entered. */
  readonly given: Secrets;
  readonly strays: readonly Stray[];
}

/** A secret that was to be kept, and cannot be. */
export interface LostSecret {
  readonly path: JsonPath;
  readonly why: Status;
}

export interface Sealed {
  /** For the file: with masks for its secrets, and without the lost ones. */
  readonly value: unknown;
  /** For the vault. */
  readonly secrets: Secrets;
  readonly lost: readonly LostSecret[];
}

/** A secret that a section had. */
interface Held {
  readonly mask: string;
  /** Undefined if the vault has lost it. */
  readonly value: SecretValue | undefined;
  readonly isInPlainText: boolean;
  readonly path?: JsonPath;
}

interface Address {
  readonly path: JsonPath;
  readonly origin: string;
}

/**
 * Turns a section that a client sent into one for the file. A mask brings back only a secret that `before` had in that
 * same setting, and only while the addresses lead where they did, so no save can send a secret anywhere new.
 */
export function sealSecrets(wanted: Section, before: Section | undefined, { vault, given, strays }: Sources): Sealed {
  const oldLeaves = before ? [...leavesOf(before)] : [];
  const held = oldLeaves.flatMap((leaf) => heldIn(leaf, vault));
  const leaves = [...leavesOf(wanted)].map((leaf) => ({
    ...leaf,
    kept: isSecretMask(leaf.value) ? (findHeld(leaf, held) ?? findStray(leaf, wanted, oldLeaves, strays)) : undefined,
  }));
  const oldAddresses = oldLeaves.flatMap((leaf) =>
    addressOf(leaf, isSecretMask(leaf.value) ? vault[leaf.value] : leaf.value),
  );
  const addresses = leaves.flatMap((leaf) =>
    addressOf(leaf, isSecretMask(leaf.value) ? (given[leaf.value] ?? leaf.kept?.value) : leaf.value),
  );
  const moved = firstNew(addresses, oldAddresses) ?? firstNew(oldAddresses.filter(isOutsideLists), addresses);

  const secrets: Record<string, SecretValue> = {};
  const lost: LostSecret[] = [];
  const store = (mask: string, value: SecretValue): string => {
    secrets[mask] = value;
    return mask;
  };
  const seal = (leaf: (typeof leaves)[number]): unknown => {
    const { path, value, secrecy, kept } = leaf;
    if (value === null && secrecy === "secret") return undefined;
    if (isExposed(leaf) && secrecy === "secret") {
      const same = held.find((each) => each.value === value && isDeepStrictEqual(each.path, path));
      return store(same?.mask ?? newMask(), leaf.value);
    }
    if (!isSecretMask(value)) return value;
    const entered = given[value];
    if (entered !== undefined) return store(value, entered);
    if (kept && kept.value === undefined) return value;

    const astray = moved ?? (kept?.path && firstNew(inItemOf(path, addresses), inItemOf(kept.path, oldAddresses)));
    if (kept?.value !== undefined && !astray)
      return kept.isInPlainText && secrecy !== "secret" ? kept.value : store(value, kept.value);
    lost.push({ path: [...wanted.path, ...path], why: needed(wanted, path, kept && astray) });
    return undefined;
  };
  const sealed = new Map(leaves.map((leaf) => [JSON.stringify(leaf.path), seal(leaf)]));
  return { value: mapLeaves(wanted.value, (_, path) => sealed.get(JSON.stringify(path))), secrets, lost };
}

function heldIn(leaf: Leaf, vault: Secrets): Held[] {
  const { path, value } = leaf;
  if (isSecretMask(value)) return [{ mask: value, value: vault[value], isInPlainText: false, path }];
  return isExposed(leaf) ? [{ mask: maskOf(leaf.value), value: leaf.value, isInPlainText: true, path }] : [];
}

/** It may have moved within its list, or to another key of its group if that is secret too, as a renamed header does. */
function findHeld({ path, value, secrecy }: Leaf, held: readonly Held[]): Held | undefined {
  const same = held.filter(({ mask }) => mask === value);
  const isSibling = (other: JsonPath): boolean =>
    secrecy === "secret" && path.length > 1 && settingOf(other.slice(0, -1)) === settingOf(path.slice(0, -1));
  return (
    same.find((each) => isDeepStrictEqual(each.path, path)) ??
    same.find((each) => each.path && (settingOf(each.path) === settingOf(path) || isSibling(each.path)))
  );
}

/** It has to be under the key that it was found under, and may become public only if it was no certain secret. */
function findStray(
  leaf: Leaf,
  section: Section,
  oldLeaves: readonly Leaf[],
  strays: readonly Stray[],
): Held | undefined {
  const key = [...section.path, ...leaf.path].findLast((step) => typeof step === "string");
  const stray = strays.find((each) => each.mask === leaf.value && each.key === key);
  if (!stray) return undefined;
  const wasPublic = oldLeaves.some(({ value, secrecy }) => secrecy === "public" && value === stray.value);
  const mayStand = leaf.secrecy !== "public" || stray.secrecy === "doubtful" || wasPublic;
  return mayStand ? { mask: stray.mask, value: stray.value, isInPlainText: true } : undefined;
}

/** The same for all items of a list. */
function settingOf(path: JsonPath): string {
  return JSON.stringify(path.map((step) => (typeof step === "number" ? 0 : step)));
}

function addressOf(leaf: Leaf, value: unknown): Address[] {
  const origin = originOf(leaf, value);
  return origin === undefined ? [] : [{ path: leaf.path, origin }];
}

function firstNew(addresses: readonly Address[], earlier: readonly Address[]): Address | undefined {
  const known = new Set(earlier.map(({ path, origin }) => settingOf(path) + origin));
  return addresses.find(({ path, origin }) => !known.has(settingOf(path) + origin));
}

/** Taking such an address away puts the plugin's own in its place. Taking an item from a list does not. */
function isOutsideLists({ path }: Address): boolean {
  return path.every((step) => typeof step === "string");
}

function inItemOf(path: JsonPath, addresses: readonly Address[]): Address[] {
  const indexes = [...path.keys()].filter((depth) => typeof path[depth] === "number");
  // The item of a list of secrets is the secret itself, which says nothing of where it goes.
  const depth = indexes.findLast((each) => each < path.length - 1) ?? -1;
  return addresses.filter((address) => startsWith(address.path, path.slice(0, depth + 1)));
}

function needed(section: Section, path: JsonPath, moved: Address | undefined): Status {
  const name = (inner: JsonPath): string => `"${formatPath(section.plugin ? inner : [...section.path, ...inner])}"`;
  const cause = moved ? `${name(moved.path)} now leads to another origin` : "no secret is stored for it";
  return status("INVALID_ARGUMENT", "SECRETS_NEEDED", `${name(path)} has to be entered again, because ${cause}.`, {
    hint: "Enter it in the same save, or set it to null to clear it.",
  });
}
