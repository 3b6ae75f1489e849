import { keepPreviousData, useQuery, type UseQueryResult } from "@tanstack/react-query";
import { useCallback } from "react";
import { callApi } from "./call-api.js";
import { ProblemError } from "./problem-error.js";
import { type TopicListener, useEvents } from "./pushed-events.js";
import { queryClient } from "./query-client.js";

export interface ApiOptions {
  readonly enabled?: boolean;
  /** Topics whose events mean that the route has to be asked again. */
  readonly refreshOn?: readonly string[];
  /** While a new path loads, gives the last one's data, as a search wants. */
  readonly keepPrevious?: boolean;
}

/** A GET route's data. */
export function useApi<T>(path: string, options: ApiOptions = {}): UseQueryResult<T> {
  const { enabled = true, refreshOn = [], keepPrevious = false } = options;
  const askAgain = useCallback(() => {
    const filter = { queryKey: [path] };
    // Invalidating alone would make do with a first reply that is still on its way. A later one is not cancelled here,
    // or an action that waits for it would end early, and its control would flick back to the old value.
    void queryClient
      .cancelQueries({ ...filter, predicate: ({ state }) => state.data === undefined })
      .then(() => queryClient.invalidateQueries(filter));
  }, [path]);
  useEvents(enabled ? refreshOn : [], askAgain);
  return useQuery({
    queryKey: [path],
    queryFn: ({ signal }) => callApi<T>("GET", path, undefined, signal),
    enabled,
    placeholderData: keepPrevious ? keepPreviousData : undefined,
  });
}

/** A GET route whose whole value is also pushed, as a topic. While its service is down it has both data and an error. */
export function usePushed<T>(topic: string, path: string, enabled = true): UseQueryResult<T> {
  const take = useCallback<TopicListener>(
    (value) => {
      const queryKey = [path];
      // A reply that is still on its way may be older than this.
      void queryClient.cancelQueries({ queryKey });
      if (value.status === "success") queryClient.setQueryData(queryKey, value.data);
      else
        queryClient
          .getQueryCache()
          .find({ queryKey })
          ?.setState({ status: "error", error: new ProblemError(value) });
    },
    [path],
  );
  useEvents(enabled ? [topic] : [], take);
  return useQuery({
    queryKey: [path],
    queryFn: ({ signal }) => callApi<T>("GET", path, undefined, signal),
    enabled,
    // Whoever shows it already has kept it current.
    refetchOnMount: (query) => query.getObserversCount() <= 1,
  });
}
