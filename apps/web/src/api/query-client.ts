import { QueryClient } from "@tanstack/react-query";
import type { ProblemError } from "./problem-error.js";

declare module "@tanstack/react-query" {
  interface Register {
    defaultError: ProblemError;
  }
}

/** A query's key is its route. Nothing is asked for on a timer: events and actions say what is out of date. */
export const queryClient = new QueryClient({
  defaultOptions: {
    // A sign is often on a network with no internet, which a browser may call offline.
    queries: { retry: false, networkMode: "always", refetchOnWindowFocus: false },
    mutations: { networkMode: "always" },
  },
});

/** Asks again for every route that begins with one of these. */
export function refresh(...routes: readonly string[]): Promise<void> {
  return queryClient.invalidateQueries({
    predicate: ({ queryKey: [path] }) => typeof path === "string" && routes.some((route) => path.startsWith(route)),
  });
}
