import type { Summaries } from "@glowsign/http";

/** Of the routes that `SignInModule` gives an API. */
export const SIGN_IN_SUMMARIES: Summaries[string] = {
  "GET /auth/session": "Who is signed in",
  "POST /auth/session": "Sign in, and get the web app's cookie",
  "DELETE /auth/session": "Sign out",
  "POST /auth/claim": "Make the first account",
  "POST /auth/password": "Change your own password",
  "GET /auth/accounts": "List the accounts",
  "POST /auth/accounts": "Add an account",
  "PATCH /auth/accounts/:name": "Change an account's password or role",
  "DELETE /auth/accounts/:name": "Remove an account",
  "GET /auth/tokens": "List the tokens",
  "POST /auth/tokens": "Make a token. This reply is the only one that has it",
  "DELETE /auth/tokens/:name": "Revoke a token",
};
