import { join } from "node:path";
import { byService, CALLERS, Connections } from "@glowsign/rpc";
import {
  type Clock,
  type Environment,
  Log,
  type RunningService,
  type StartService,
  SystemClock,
} from "@glowsign/service";
import { explain, type Result, type Status } from "@glowsign/status";
import { cleanUp } from "./lifetime.js";
import { tempFolder } from "./temp-folder.js";

export interface LogLine {
  readonly level: string;
  readonly message: string;
  readonly [fact: string]: unknown;
}

/** The value of a Result that the test expects to be good. */
export function valueOf<T>(result: Result<T, Status>): T {
  if (result.isErr()) throw new Error(`${result.error.reason}: ${explain(result.error)}`);
  return result.value;
}

/** The Status of a Result that the test expects to have failed. */
export function failureOf(result: Result<unknown, Status>): Status {
  if (result.isOk()) throw new Error("It was expected to fail, and did not.");
  return result.error;
}

/** Real services in the test's own process, on real sockets. All of it is closed when the test ends. */
export class ServiceBench {
  readonly environment: Environment;
  /** For the test's own clients: `new SettingsClient(bench.connections)`. They call as a method's first caller. */
  readonly connections: Connections;
  readonly logLines: LogLine[] = [];

  constructor(
    environment: Partial<Environment> = {},
    readonly clock: Clock = new SystemClock(),
  ) {
    const sockets = tempFolder();
    const addresses = byService((name) => `unix:${join(sockets, name)}`);
    const defaults = { dataDir: tempFolder(), addresses, pluginPaths: [], ignoreCache: false };
    this.environment = { ...defaults, host: "127.0.0.1", port: 0, grpcPort: 0, ...environment };
    this.connections = new Connections(this.environment.addresses, (path) => ({
      name: CALLERS.get(path)?.[0] ?? "gateway",
    }));
    cleanUp(() => {
      this.connections.close();
    });
  }

  /** Takes an app's `start`. `changes` apply to this service alone. */
  async start(start: StartService, changes: Partial<Environment> = {}): Promise<RunningService> {
    const log = new Log("test", { write: (line) => this.logLines.push(JSON.parse(line) as LogLine) });
    const service = valueOf(await start({ environment: { ...this.environment, ...changes }, clock: this.clock, log }));
    let closing: Promise<void> | undefined;
    const close = (): Promise<void> => (closing ??= service.close());
    cleanUp(close);
    return { close };
  }
}
