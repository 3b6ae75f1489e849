// What a command of the hub is aimed at: a sign, a group or the whole fleet.
import type { FleetSignReply, FleetSignsReply } from "@glowsign/api";
import { err, errAsync, ok, okAsync, type ResultAsync, safeTry, type Status, status } from "@glowsign/status";
import type { Query, SignClient } from "../sign/sign.client.js";

const SIGN_ID = /^[0-9a-f]{16}$/;
const LARGEST_PAGE = "1000";

export interface TargetOptions {
  readonly group?: string;
  readonly sign?: string;
  readonly all?: boolean;
}

/** The path beneath which the target has its routes. Nothing is aimed at the whole fleet by default. */
export function pathOfTarget(hub: SignClient, { group, sign, all }: TargetOptions): ResultAsync<string, Status> {
  if (sign !== undefined) return pathOfSign(hub, sign);
  if (group !== undefined) return okAsync(pathOfGroup(group));
  if (all) return okAsync("/all");
  const hint = "Add --help to see the choices.";
  return errAsync(status("INVALID_ARGUMENT", "BAD_USAGE", "Say what it is for, as with --group or --sign.", { hint }));
}

export function pathOfGroup(name: string): string {
  return `/groups/${encodeURIComponent(name)}`;
}

export function pathOfSign(hub: SignClient, nameOrId: string): ResultAsync<string, Status> {
  return idOfSign(hub, nameOrId).map((id) => `/signs/${id}`);
}

/** Signs name themselves, so an id always wins, and a name that two have is refused. */
export function idOfSign(hub: SignClient, nameOrId: string): ResultAsync<string, Status> {
  if (SIGN_ID.test(nameOrId)) return okAsync(nameOrId);
  return everySign(hub, { search: nameOrId }).andThen((signs) => {
    const [first, ...others] = signs.filter(({ name }) => name === nameOrId);
    const called = `called ${JSON.stringify(nameOrId)}`;
    if (!first) {
      const hint = "`glowsign fleet sign list` lists them.";
      return err(status("NOT_FOUND", "SIGN_UNKNOWN", `There is no sign ${called}.`, { hint }));
    }
    if (others.length === 0) return ok(first.id);
    const ids = [first, ...others].slice(0, 10).map(({ id, group }) => `${id} (${group})`);
    const hint = `Give an id instead: ${ids.join(", ")}.`;
    return err(status("INVALID_ARGUMENT", "NAME_AMBIGUOUS", `${others.length + 1} signs are ${called}.`, { hint }));
  });
}

/** All the pages. */
export function everySign(hub: SignClient, query: Query): ResultAsync<FleetSignReply[], Status> {
  return safeTry(async function* () {
    const signs: FleetSignReply[] = [];
    for (let offset: number | null = 0; offset !== null;) {
      const page: FleetSignsReply = yield* hub.get<FleetSignsReply>("/signs", {
        ...query,
        offset: `${offset}`,
        limit: LARGEST_PAGE,
      });
      signs.push(...page.signs);
      offset = page.next_offset;
    }
    return ok(signs);
  });
}
