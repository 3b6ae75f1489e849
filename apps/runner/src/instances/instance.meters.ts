import { Injectable, type OnModuleInit } from "@nestjs/common";
import { counter, gauge, type Metric, type Sample } from "@glowsign/metrics";
import { Meters } from "@glowsign/service";
import type { Instance } from "./instance.js";
import { InstanceRoster } from "./instance.roster.js";

@Injectable()
export class InstanceMeters implements OnModuleInit {
  constructor(
    private readonly roster: InstanceRoster,
    private readonly meters: Meters,
  ) {}

  onModuleInit(): void {
    this.meters.add(() => this.read());
  }

  private read(): Metric[] {
    // Prometheus keeps the label `instance` for the machine that it asks.
    const each = (valueOf: (instance: Instance) => number): Sample[] =>
      this.roster.list().map((instance) => ({
        labels: { name: instance.assignment.name, plugin: instance.assignment.pluginId },
        value: valueOf(instance),
      }));
    return [
      counter(
        "glowsign_plugin_cpu_seconds_total",
        "Time spent computing.",
        each(({ usage }) => usage.totals.cpuMs / 1000),
      ),
      counter(
        "glowsign_plugin_failures_total",
        "Set-ups, updates and drawings that failed.",
        each(({ health }) => health.failuresInAll),
      ),
      counter(
        "glowsign_plugin_requests_total",
        "HTTP requests, cached or not.",
        each(({ usage }) => usage.totals.requests),
      ),
      gauge(
        "glowsign_plugin_failing",
        "1 from a failure until a success.",
        each(({ health }) => (health.trouble ? 1 : 0)),
      ),
      gauge(
        "glowsign_plugin_memory_bytes",
        "Memory of the sandbox.",
        each(({ usage }) => usage.totals.memoryBytes),
      ),
    ];
  }
}
