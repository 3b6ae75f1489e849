import type { BackupClient } from "./clients.js";
import { keepWatching, type Watch } from "./keep-watching.js";

/** Runs `action` each time that the store has had a backup restored. */
export function onRestore(store: BackupClient, action: () => void): Watch {
  let knownId: string | undefined;
  return keepWatching({
    open: (signal) => store.watchRestores({}, { signal }),
    onMessage: ({ id }) => {
      if (knownId !== undefined && id !== knownId) action();
      knownId = id;
    },
  });
}
