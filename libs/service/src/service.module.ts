import { type DynamicModule, Module, type OnApplicationShutdown, type Type } from "@nestjs/common";
import { Connections, type ServiceName } from "@glowsign/rpc";
import { Clock } from "./clock.js";
import { Environment } from "./environment.js";
import { HealthController } from "./health.controller.js";
import { Lifecycle } from "./lifecycle.js";
import { Log } from "./log.js";
import { Meters } from "./meters.js";
import { ProcessController } from "./process.controller.js";
import { TelemetryController } from "./telemetry.controller.js";

/** All that a service takes from the outside. */
export interface ServiceContext {
  readonly environment: Environment;
  readonly clock: Clock;
  readonly log: Log;
  /** Left out where the service is a guest in a process that nothing would start again. */
  readonly lifecycle?: Lifecycle;
}

/** The root of every service. It lets any class inject `Environment`, `Clock`, `Log`, `Meters`, `Lifecycle` and `Connections`. */
@Module({ controllers: [HealthController, ProcessController, TelemetryController] })
export class ServiceModule implements OnApplicationShutdown {
  constructor(private readonly connections: Connections) {}

  static around(name: ServiceName, app: Type, { environment, clock, log, lifecycle }: ServiceContext): DynamicModule {
    const { addresses, keyring } = environment;
    const byHand: Lifecycle = { restart: () => log.warn("This process has to be restarted by hand.") };
    return {
      module: ServiceModule,
      global: true,
      imports: [app],
      providers: [
        { provide: Environment, useValue: environment },
        { provide: Clock, useValue: clock },
        { provide: Log, useValue: log },
        Meters,
        { provide: Lifecycle, useValue: lifecycle ?? byHand },
        { provide: Connections, useValue: new Connections(addresses, () => ({ name, keyring })) },
      ],
      exports: [Environment, Clock, Log, Meters, Lifecycle, Connections],
    };
  }

  onApplicationShutdown(): void {
    this.connections.close();
  }
}
