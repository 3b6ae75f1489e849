import { Get, type OnModuleInit, StreamableFile } from "@nestjs/common";
import type { HubHealthReply } from "@glowsign/api";
import { packageFacts } from "@glowsign/files";
import { toProblem, WithoutSignIn } from "@glowsign/http";
import { counter, gauge, type Metric, PROMETHEUS_MEDIA_TYPE, toPrometheusText } from "@glowsign/metrics";
import { Environment, Log } from "@glowsign/service";
import { ok, type Result, type ResultAsync, type Status } from "@glowsign/status";
import { HubController } from "../hub.decorators.js";
import { Admission } from "../link/admission.js";
import { Links } from "../link/link.js";
import { countsOf, type Fleet, signsOf } from "../signs/fleet.js";
import { Roster } from "../signs/roster.js";
import { Database } from "../storage/database.js";
import { Replicas } from "../storage/replicas.js";
import { durabilityWarnings } from "./durability.js";

const COUNTS = {
  total: ["glowsign_fleet_signs", "Signs that are enrolled."],
  online: ["glowsign_fleet_signs_online", "Signs that are connected to any replica."],
  failing: ["glowsign_fleet_signs_failing", "Online signs that report a problem."],
  behind: ["glowsign_fleet_signs_behind", "Signs that have yet to apply what is wanted."],
  rejected: ["glowsign_fleet_signs_rejected", "Signs that could not apply what is wanted."],
} as const;

@HubController()
export class HealthController implements OnModuleInit {
  constructor(
    private readonly database: Database,
    private readonly roster: Roster,
    private readonly replicas: Replicas,
    private readonly links: Links,
    private readonly admission: Admission,
    private readonly environment: Environment,
    private readonly log: Log,
  ) {}

  async onModuleInit(): Promise<void> {
    for (const warning of await durabilityWarnings(this.database)) this.log.warn(warning);
  }

  @Get("ready")
  @WithoutSignIn()
  ready(): ResultAsync<void, Status> {
    // Whoever asks is not signed in, and is not told where Redis is.
    return this.database
      .ask((redis) => redis.ping())
      .map(() => undefined)
      .mapErr(({ cause, ...failure }) => failure);
  }

  @Get("health")
  async health(): Promise<Result<HubHealthReply, Status>> {
    const grpc = { port: this.environment.grpcPort, tls: this.environment.tls !== undefined };
    const own = { version: packageFacts.version, replica: this.replicas.ownId, grpc };
    const fleet = await this.roster.read();
    if (fleet.isErr()) return ok({ ...own, redis: "down", replicas: [], warnings: [toProblem(fleet.error)] });
    const signs = [...fleet.value.signs.values()];
    const replicas = aliveIn(fleet.value).map((id) => ({
      id,
      signs: signs.filter(({ status }) => status?.link?.replica === id).length,
    }));
    return ok({ ...own, redis: "up", replicas, warnings: (await durabilityWarnings(this.database)).map(toProblem) });
  }

  /** Every replica tells the same of the fleet (`glowsign_fleet_`), and its own of itself. */
  @Get("metrics")
  async metrics(): Promise<Result<StreamableFile, Status>> {
    const fleet = await this.roster.read().unwrapOr(undefined);
    const { user, system } = process.cpuUsage();
    const text = toPrometheusText([
      gauge("glowsign_hub_redis_up", "Whether this replica can use Redis.", Number(fleet !== undefined)),
      gauge("glowsign_hub_streams", "Signs that are connected to this replica.", this.links.size),
      counter("glowsign_hub_shed_calls_total", "Calls of signs that were told to wait.", this.admission.shedCount),
      gauge("process_resident_memory_bytes", "This replica's memory.", process.memoryUsage.rss()),
      counter("process_cpu_seconds_total", "This replica's processor time.", (user + system) / 1e6),
      ...(fleet ? fleetMetrics(fleet) : []),
    ]);
    return ok(new StreamableFile(Buffer.from(text), { type: PROMETHEUS_MEDIA_TYPE }));
  }
}

function fleetMetrics(fleet: Fleet): Metric[] {
  return [
    gauge("glowsign_fleet_replicas", "Replicas that are alive.", aliveIn(fleet).length),
    ...[...fleet.groups.values()].flatMap(({ name: group, inForce, rollout }) => {
      const counts = countsOf(signsOf(fleet, group));
      const of = (name: string, help: string, value: number): Metric =>
        gauge(name, help, [{ labels: { group }, value }]);
      return [
        ...Object.entries(COUNTS).map(([kind, [name, help]]) => of(name, help, counts[kind as keyof typeof COUNTS])),
        of("glowsign_fleet_revision", "The revision in force.", inForce.number),
        of("glowsign_fleet_rollout_wave", "The wave of the rollout under way, or 0.", rollout?.wave ?? 0),
      ];
    }),
  ];
}

function aliveIn({ replicas }: Fleet): string[] {
  return [...replicas].flatMap(([id, { isAlive }]) => (isAlive ? [id] : [])).sort();
}
