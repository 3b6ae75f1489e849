import type { SessionReply } from "@glowsign/api";
import { callApi, SESSION_ROUTE } from "../api/call-api.js";
import { ProblemError } from "../api/problem-error.js";
import { queryClient } from "../api/query-client.js";

export type Proof = { readonly token: string } | { readonly name: string; readonly password: string };

/** The token in a printed link, or in the part of one from its #. */
export function tokenIn(link: string): string | undefined {
  return new URLSearchParams(link.split("#")[1]).get("token") ?? undefined;
}

export async function signIn(proof: Proof): Promise<SessionReply> {
  await callApi("POST", SESSION_ROUTE, proof);
  return adoptSession();
}

/** Asks who is signed in now, since a browser may have refused the cookie. */
export async function adoptSession(): Promise<SessionReply> {
  const session = await callApi<SessionReply>("GET", SESSION_ROUTE);
  if (!session.signed_in) {
    throw new ProblemError({
      code: "FAILED_PRECONDITION",
      reason: "COOKIE_REFUSED",
      message: "That was right, but this browser did not keep the cookie.",
      hint: "Allow cookies for this page.",
    });
  }
  await queryClient.cancelQueries({ queryKey: [SESSION_ROUTE] });
  queryClient.setQueryData([SESSION_ROUTE], session);
  return session;
}
