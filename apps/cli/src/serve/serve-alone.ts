import type { ServiceName } from "@glowsign/rpc";
import type { Environment } from "@glowsign/service";
import { err, ok, okAsync, ResultAsync, type Status, status } from "@glowsign/status";
import { isListening, lockDataFolder } from "../data-folder/sign-lock.js";
import { prepareSocketFolder } from "../data-folder/socket-folder.js";
import { readyLine, signInLines } from "../launcher/sign-urls.js";
import { stopSignal } from "../launcher/stop-signal.js";
import { reportFailure } from "../terminal/report-failure.js";
import { environmentFromVariables } from "./environment-variables.js";
import { runServices } from "./run-services.js";

/** Runs one service with no launcher. Whatever started it, such as a container engine, restarts it. */
export function serveAlone(service: ServiceName): ResultAsync<never, Status> {
  return environmentFromVariables(service)
    .asyncAndThrough(({ addresses }) => checkVacant(service, addresses[service]))
    .map((environment) => run(service, environment));
}

/** A server takes over the socket that it finds, since that is usually a dead one's. */
function checkVacant(service: ServiceName, address: string): ResultAsync<undefined, Status> {
  if (!address.startsWith("unix:")) return okAsync(undefined);
  return ResultAsync.fromSafePromise(isListening(address.slice("unix:".length))).andThen((isTaken) =>
    isTaken
      ? err(status("ALREADY_EXISTS", "ALREADY_RUNNING", `A ${service} service is already running at ${address}.`))
      : ok(undefined),
  );
}

async function run(service: ServiceName, environment: Environment): Promise<never> {
  // So that `glowsign restore` leaves the files of a running store alone. A volume that cannot be locked does without.
  if (service === "store" && prepareSocketFolder(environment.dataDir).isOk())
    (await lockDataFolder(environment.dataDir)).unwrapOr(undefined);
  // The services start processes of their own.
  delete process.env.GLOWSIGN_TOKEN;
  return runServices({
    services: [service],
    environment,
    stopped: stopSignal(),
    report: (report) => {
      if (report.kind === "refused") reportFailure(report.failure);
      if (report.kind === "started" && service === "gateway") process.stdout.write(readyLine(environment));
      if (report.kind === "ownerToken") process.stdout.write(signInLines(environment, report.token));
    },
  });
}
