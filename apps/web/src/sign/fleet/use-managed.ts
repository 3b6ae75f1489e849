import { useMemo } from "react";
import type { MergedSettingsReply } from "@glowsign/api";
import { useApi } from "../../api/use-api.js";
import { type Lock, NO_LOCKS } from "../../forms/locks.js";
import { memberOf } from "../../forms/model/json.js";
import { useTopic } from "../use-topic.js";

export function keysOf(pointer: string): string[] {
  return pointer
    .split("/")
    .slice(1)
    .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** Whether the setting at a path is the hub's, by itself or as a part of something that is. */
export function useIsManaged(): (...path: string[]) => boolean {
  const managed = useTopic("fleet").data?.managed ?? [];
  return (...path) => managed.some((pointer) => keysOf(pointer).every((key, index) => path[index] === key));
}

/** For admins: what the hub manages, or of that only what is an instance's, with paths from there. */
export function useLocks(instance?: string): readonly Lock[] {
  const managed = useTopic("fleet").data?.managed;
  const enabled = managed !== undefined && managed.length > 0;
  const merged = useApi<MergedSettingsReply>("/fleet/settings", { refreshOn: ["fleet"], enabled }).data?.config;
  return useMemo(() => {
    if (!managed?.length || !merged) return NO_LOCKS;
    const base = instance === undefined ? [] : ["plugins", instance];
    return managed
      .map(keysOf)
      .filter((keys) => base.every((key, index) => keys[index] === key))
      .map((keys) => ({ path: keys.slice(base.length), value: keys.reduce<unknown>(memberOf, merged) }));
  }, [managed, merged, instance]);
}
