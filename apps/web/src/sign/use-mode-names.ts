import { useTopic } from "./use-topic.js";

/** All that a request can name: each instance, and then its modes. */
export function useModeNames(): string[] {
  const modes = useTopic("modes").data?.modes ?? [];
  return [...new Set(modes.flatMap(({ instance, name }) => [instance || name, name]))];
}
