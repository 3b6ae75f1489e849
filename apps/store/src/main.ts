import { type RunningService, type ServiceContext, type StartService, startService } from "@glowsign/service";
import type { ResultAsync, Status } from "@glowsign/status";
import { StoreModule } from "./store.module.js";

/** For the commands that work on a data folder when no sign is running. A running store never loads it. */
export const loadAtRest = (): Promise<typeof import("./at-rest.js")> => import("./at-rest.js");

/** After a restore the store starts afresh within its process, so that the gateway beside it can give its answer. */
export const start: StartService = (context) => {
  let running: Promise<RunningService | undefined>;
  const close = async (): Promise<void> => {
    const last = running;
    running = Promise.resolve(undefined);
    await (await last)?.close();
  };
  const restart = (): void => {
    running = running.then(async (old) => {
      if (!old) return undefined;
      await old.close();
      return open()
        .orTee((failure) => giveUp(context, failure))
        .unwrapOr(undefined);
    });
  };
  const open = (): ResultAsync<RunningService, Status> =>
    startService("store", StoreModule, { ...context, lifecycle: { restart } });

  const first = open();
  running = first.unwrapOr(undefined);
  return first.map(() => ({ close }));
};

function giveUp({ log, lifecycle }: ServiceContext, failure: Status): void {
  log.error(failure);
  lifecycle?.restart();
}
