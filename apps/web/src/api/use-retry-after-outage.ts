import { useDidUpdate } from "@mantine/hooks";
import { queryClient } from "./query-client.js";

/** When the outage ends, asks again for all that failed meanwhile. */
export function useRetryAfterOutage(isDown: boolean): void {
  useDidUpdate(() => {
    if (!isDown) void queryClient.invalidateQueries({ predicate: ({ state }) => state.status === "error" });
  }, [isDown]);
}
