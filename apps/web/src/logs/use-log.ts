import { useCallback, useState } from "react";
import type { LogsReply } from "@glowsign/api";
import { followEvents } from "../api/follow-stream.js";
import { useWhileVisible } from "../api/use-while-visible.js";

export const MOST_LINES = 500;

/** The newest lines of a route that streams them, kept current unless it is paused. Undefined until the first have come. */
export function useLog(path: string, isPaused = false): LogsReply | undefined {
  const [log, setLog] = useState<LogsReply>();
  const follow = useCallback(
    (signal: AbortSignal) => {
      if (isPaused) return;
      let lines: LogsReply["lines"] = [];
      const onEvent = (_name: string, data: unknown): void => {
        const news = data as LogsReply;
        lines = [...lines, ...news.lines].slice(-MOST_LINES);
        setLog({ lines, silent: news.silent });
      };
      // Each connection begins with all the recent lines.
      return followEvents(path, { onEvent, onOpen: () => (lines = []) }, signal);
    },
    [path, isPaused],
  );
  useWhileVisible(follow);
  return log;
}
