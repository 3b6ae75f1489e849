import type { Field, SettingsProblem } from "glowsign/sdk";
import { okAsync, type ResultAsync, type Status } from "@glowsign/status";
import type { FieldsRead } from "./fields-read.js";
import type { Job } from "./protocol.js";
import type { Drawing, DrawTarget, Findings, HookInput, HookName, LoadedPlugin } from "./sandbox.js";
import type { Tenant } from "./tenant.js";

const INSPECTED_HOOKS = ["live", "fields", "duration", "nextUpdate", "nextRender"] as const;

export interface Tenancy {
  readonly tenant: Tenant;
  /** The worker has checked that the answer is a `T`. */
  run<T>(job: Job): ResultAsync<T, Status>;
  end(): void;
}

/** A Buffer crosses threads as a plain Uint8Array. */
export function received(drawing: Drawing): Drawing {
  const { hash, bytes } = drawing.clip;
  return { ...drawing, clip: { hash, bytes: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length) } };
}

/** A hook that the plugin does not have is answered here, with no trip to a worker. */
export class SandboxedPlugin implements LoadedPlugin {
  constructor(
    readonly hooks: ReadonlySet<HookName>,
    private readonly tenancy: Tenancy,
  ) {}

  get cpuMs(): number {
    return this.tenancy.tenant.cpuMs;
  }

  get memoryBytes(): number {
    return this.tenancy.tenant.memoryBytes;
  }

  get readsTime(): boolean {
    return this.tenancy.tenant.readsTime;
  }

  get fieldsRead(): FieldsRead {
    return this.tenancy.tenant.fieldsRead;
  }

  validate(input: HookInput): ResultAsync<readonly SettingsProblem[], Status> {
    return this.hooks.has("validate") ? this.tenancy.run({ kind: "validate", input }) : okAsync([]);
  }

  notify(
    kind: "onEnable" | "onDisable" | "onConfigChange",
    input: HookInput,
    previousConfigJson = input.configJson,
  ): ResultAsync<void, Status> {
    if (!this.hooks.has(kind) || input.demo) return okAsync();
    return this.tenancy.run(kind === "onConfigChange" ? { kind, input, previousConfigJson } : { kind, input });
  }

  update(input: HookInput): ResultAsync<string | undefined, Status> {
    return this.hooks.has("update") ? this.tenancy.run({ kind: "update", input }) : okAsync(undefined);
  }

  inspect(input: HookInput, modes: readonly string[]): ResultAsync<Findings, Status> {
    return INSPECTED_HOOKS.some((hook) => this.hooks.has(hook))
      ? this.tenancy.run({ kind: "inspect", input, modes })
      : okAsync({ live: false, fields: [], durationsMs: new Map() });
  }

  draw(input: HookInput, mode: string, target: DrawTarget): ResultAsync<Drawing | undefined, Status> {
    if (!this.hooks.has("render")) return okAsync(undefined);
    return this.tenancy
      .run<Drawing | undefined>({ kind: "render", input, mode, target })
      .map((drawing) => drawing && received(drawing));
  }

  format(input: HookInput, fields: readonly Field[]): ResultAsync<string, Status> {
    return this.tenancy.run({ kind: "format", input, fields });
  }

  unload(): void {
    this.tenancy.end();
  }
}
