import type { UseQueryResult } from "@tanstack/react-query";
import { useCallback, useEffect, useRef, useState } from "react";
import { type Envelope, HUB_TOPIC_ROUTES, type HubTopic, type HubTopicValues } from "@glowsign/api";
import { useEvents } from "../api/pushed-events.js";
import { type ApiOptions, useApi, usePushed } from "../api/use-api.js";

/** Something about the fleet, kept current by the hub's events. */
export function useTopic<Name extends HubTopic>(topic: Name): UseQueryResult<HubTopicValues[Name]> {
  return usePushed(topic, HUB_TOPIC_ROUTES[topic]);
}

/**
 * A GET route that is asked again when a topic changes. Unlike `refreshOn`, it first lets the request on its way end: a
 * large fleet changes twice a second, and a slower reply than that would never come.
 */
export function useFollowed<T>(path: string, topic: HubTopic, options: ApiOptions = {}): UseQueryResult<T> {
  const query = useApi<T>(path, options);
  const [changes, setChanges] = useState(0);
  const changesAskedFor = useRef(0);
  const count = useCallback(({ status }: Envelope<unknown>) => {
    if (status === "success") setChanges((before) => before + 1);
  }, []);
  useEvents(options.enabled === false ? [] : [topic], count);

  const { isFetching, refetch } = query;
  useEffect(() => {
    if (isFetching || changesAskedFor.current === changes) return;
    changesAskedFor.current = changes;
    void refetch();
  }, [changes, isFetching, refetch]);
  return query;
}
