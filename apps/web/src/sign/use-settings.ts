import type { UseQueryResult } from "@tanstack/react-query";
import type {
  ControlsReply,
  InstanceListReply,
  SavedReply,
  SetControlsRequest,
  SettingsObject,
  SignSettingsReply,
} from "@glowsign/api";
import { callApi } from "../api/call-api.js";
import { type Action, useAction } from "../api/use-action.js";
import { useApi } from "../api/use-api.js";
import type { SignSettings } from "./sign-settings.js";

/** The routes that any save may change. */
export const SETTINGS_ROUTES = ["/config/main", "/plugins/instances", "/display/controls"];

const WITH_SETTINGS = { refreshOn: ["settings"] };

export type SignSettingsNow = Omit<SignSettingsReply, "effective"> & { readonly effective: SignSettings };

/** For admins. */
export function useSignSettings(enabled = true): UseQueryResult<SignSettingsNow> {
  return useApi("/config/main", { ...WITH_SETTINGS, enabled });
}

/** Takes a merge patch. With no revision, since a control that saves by itself changes only what it shows. */
export function useSaveSignSettings(): Action<SettingsObject, SavedReply> {
  return useAction((config) => callApi("POST", "/config/main", { config }), { refreshes: SETTINGS_ROUTES });
}

export function useInstanceList(): UseQueryResult<InstanceListReply> {
  return useApi("/plugins/instances", WITH_SETTINGS);
}

export function useControls(): UseQueryResult<ControlsReply> {
  return useApi("/display/controls", WITH_SETTINGS);
}

export function useSetControls(): Action<SetControlsRequest, ControlsReply> {
  return useAction((controls) => callApi("POST", "/display/controls", controls), { refreshes: SETTINGS_ROUTES });
}
