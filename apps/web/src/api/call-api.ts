import type { BareFailure, Envelope, Problem } from "@glowsign/api";
import { ProblemError } from "./problem-error.js";
import { queryClient } from "./query-client.js";
import { apiUrl, SERVER_NOUN } from "./site.js";

export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

export const SESSION_ROUTE = "/auth/session";

const TIMEOUT_MS = 45_000;

const UNREACHABLE: Problem = {
  code: "UNAVAILABLE",
  reason: "UNREACHABLE",
  message: `The ${SERVER_NOUN} does not answer.`,
  hint: "Check that it is running, and that this device is on its network.",
};

/**
 * Gives a route's data, or rejects with a `ProblemError`, which is how React Query wants to hear of a failure. Call it
 * through `useApi` or `useAction`. A body is sent as JSON, unless it is a file.
 */
export async function callApi<T>(method: Method, path: string, body?: object, signal?: AbortSignal): Promise<T> {
  return dataOf(await send(method, path, body, signal));
}

/** As `callApi`, for a file that needs headers of its own. */
export async function postFile<T>(path: string, file: Blob, headers: Record<string, string>): Promise<T> {
  return dataOf(await send("POST", path, file, undefined, headers));
}

/** As `callApi`, for a route that gives a file. */
export async function fetchFile(method: Method, path: string, body?: object, signal?: AbortSignal): Promise<Blob> {
  return (await send(method, path, body, signal)).blob().catch(unreachable);
}

/** After a 401. If the session has ended, the sign-in page takes the app's place. */
export function checkSession(): void {
  void queryClient.invalidateQueries({ queryKey: [SESSION_ROUTE] });
}

async function send(
  method: Method,
  path: string,
  body?: object,
  signal?: AbortSignal,
  headers?: Record<string, string>,
): Promise<Response> {
  const isFile = body instanceof Blob;
  const response = await fetch(apiUrl(path), {
    method,
    headers: body && { "content-type": isFile ? "application/octet-stream" : "application/json", ...headers },
    body: isFile ? body : body && JSON.stringify(body),
    // A file takes as long as the network needs.
    signal: isFile ? signal : AbortSignal.any([AbortSignal.timeout(TIMEOUT_MS), ...(signal ? [signal] : [])]),
  }).catch(unreachable);
  if (response.ok) return response;
  if (response.status === 401 && path !== SESSION_ROUTE) checkSession();
  throw new ProblemError(await problemOf(response));
}

/** A refusal that is not in the server's own form comes from a proxy. */
async function problemOf(response: Response): Promise<Problem> {
  const failure = (await response.json().catch(() => null)) as Problem | BareFailure | null;
  if (typeof failure?.reason === "string") return "error" in failure ? { ...failure, message: failure.error } : failure;
  if (response.status >= 500) return UNREACHABLE;
  return {
    code: "FAILED_PRECONDITION",
    reason: "PROXY_REFUSED",
    message: `A proxy in front of the ${SERVER_NOUN} refused the request, with status ${response.status}.`,
    hint: response.status === 413 ? "Raise its limit on the size of a request." : "Its log may say why.",
  };
}

async function dataOf<T>(response: Response): Promise<T> {
  const reply = (await response.json().catch(unreachable)) as Envelope<T> | BareFailure;
  return "status" in reply && reply.status === "success" ? reply.data : (reply as T);
}

function unreachable(): never {
  throw new ProblemError(UNREACHABLE);
}
