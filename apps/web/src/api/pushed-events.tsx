import { createContext, type ReactNode, use, useCallback, useEffect, useRef, useState } from "react";
import type { Envelope } from "@glowsign/api";
import { followEvents } from "./follow-stream.js";
import { queryClient } from "./query-client.js";
import { useWhileVisible } from "./use-while-visible.js";

export type TopicListener = (value: Envelope<unknown>) => void;

/** Gives what ends the subscription. */
type Subscribe = (topic: string, listener: TopicListener) => () => void;

/** A restart of the server is over before anyone needs to be told. */
const GRACE_MS = 1500;

const SubscribeContext = createContext<Subscribe>(() => () => undefined);
const IsLostContext = createContext(false);

/**
 * One stream of events for the whole app. It carries every topic that has been asked for so far, so that moving between
 * pages seldom opens it anew.
 */
export function PushedEvents({ children }: { readonly children: ReactNode }): ReactNode {
  const listeners = useRef(new Map<TopicListener, string>());
  const [topics, setTopics] = useState<readonly string[]>([]);
  const [isLost, setLost] = useState(false);

  const subscribe = useCallback<Subscribe>((topic, listener) => {
    listeners.current.set(listener, topic);
    setTopics((known) => (known.includes(topic) ? known : [...known, topic]));
    return () => listeners.current.delete(listener);
  }, []);

  const follow = useCallback(
    (signal: AbortSignal) => {
      if (topics.length === 0) return;
      let grace: number | undefined;
      signal.addEventListener("abort", () => clearTimeout(grace));
      const onEvent = (name: string, value: unknown): void => {
        for (const [listener, topic] of listeners.current) if (topic === name) listener(value as Envelope<unknown>);
      };
      const onLost = (): void => {
        grace ??= window.setTimeout(() => setLost(true), GRACE_MS);
      };
      const onOpen = (): void => {
        if (grace !== undefined) void queryClient.invalidateQueries();
        clearTimeout(grace);
        grace = undefined;
        setLost(false);
      };
      return followEvents(`/events?topics=${topics.join(",")}`, { onEvent, onOpen, onLost }, signal);
    },
    [topics],
  );
  useWhileVisible(follow);

  return (
    <SubscribeContext value={subscribe}>
      <IsLostContext value={isLost}>{children}</IsLostContext>
    </SubscribeContext>
  );
}

/** Hears each value that is pushed for these topics. Memoise the listener. */
export function useEvents(topics: readonly string[], listener: TopicListener): void {
  const subscribe = use(SubscribeContext);
  const names = topics.join(",");
  useEffect(() => {
    const ends = names ? names.split(",").map((topic) => subscribe(topic, (value) => listener(value))) : [];
    return () => ends.forEach((end) => end());
  }, [subscribe, names, listener]);
}

export function useIsConnectionLost(): boolean {
  return use(IsLostContext);
}
