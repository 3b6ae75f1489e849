import { useDebouncedValue } from "@mantine/hooks";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import type { ModePreview, Problem, SettingsPreviewReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import type { JsonObject } from "../../forms/model/json.js";

const PREVIEW = "/plugins/preview";
const PAUSE_MS = 250;

export interface Preview {
  /** From the last run that worked. Undefined until one has. */
  readonly modes: readonly ModePreview[] | undefined;
  /** Why the last run failed. */
  readonly problem: Problem | null;
  /** The last run was of the settings as they are now. */
  readonly isCurrent: boolean;
  /** Some run has had a picture that scrolls or turns pages. */
  readonly hasMoved: boolean;
}

/** Runs the real plugin with unsaved settings, a moment after each change. */
export function usePreview(instance: string, plugin: string, settings: JsonObject): Preview {
  const json = JSON.stringify(settings);
  const [asked] = useDebouncedValue(json, PAUSE_MS);
  const { data, error, isFetching } = useQuery({
    queryKey: [PREVIEW, instance, asked],
    queryFn: ({ signal }) => {
      const config = { ...(JSON.parse(asked) as JsonObject), plugin };
      return callApi<SettingsPreviewReply>("POST", PREVIEW, { plugin_id: instance, config }, signal);
    },
    // The key may hold a secret that was just typed.
    gcTime: 0,
    // This query is still wanted, so it was another page that overtook it.
    retry: (failures, { reason }) => reason === "PREVIEW_SUPERSEDED" && failures < 3,
  });

  const [last, setLast] = useState<Omit<Preview, "isCurrent"> & { readonly from?: unknown }>({
    modes: undefined,
    problem: null,
    hasMoved: false,
  });
  const outcome = error ?? data;
  if (outcome && outcome !== last.from) {
    const problem = error ?? data?.error ?? null;
    const modes = problem ? last.modes : data?.modes;
    setLast({ from: outcome, problem, modes, hasMoved: last.hasMoved || (modes?.some(moves) ?? false) });
  }
  return { ...last, isCurrent: asked === json && !isFetching };
}

function moves({ clip }: ModePreview): boolean {
  return clip?.layers.some(({ scroll, flip, windows }) => (scroll ?? flip ?? windows[0]) !== undefined) ?? false;
}
