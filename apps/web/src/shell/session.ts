import { createContext, use } from "react";
import type { RoleName, SessionReply } from "@glowsign/api";
import { SESSION_ROUTE } from "../api/call-api.js";
import { queryClient } from "../api/query-client.js";

const ROLES: readonly (RoleName | null)[] = ["viewer", "operator", "admin"];

export const SessionContext = createContext<SessionReply | undefined>(undefined);

export function useSession(): SessionReply {
  const session = use(SessionContext);
  if (!session) throw new TypeError("useSession needs the shell around it.");
  return session;
}

export function hasRole({ role }: SessionReply, least: RoleName): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(least);
}

/** Whether the user has at least this role. Show nobody what they may not do. */
export function useMay(least: RoleName): boolean {
  return hasRole(useSession(), least);
}

/** So that whoever signs in next sees nothing of the last user's. */
export function forgetAllButSession(): void {
  queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== SESSION_ROUTE });
}
