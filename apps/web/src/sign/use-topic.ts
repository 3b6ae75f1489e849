import type { UseQueryResult } from "@tanstack/react-query";
import { type Topic, TOPIC_ROUTES, type TopicValues } from "@glowsign/api";
import { usePushed } from "../api/use-api.js";

/** Something about the sign, kept current by its events. */
export function useTopic<Name extends Topic>(topic: Name, enabled = true): UseQueryResult<TopicValues[Name]> {
  return usePushed(topic, TOPIC_ROUTES[topic], enabled);
}
