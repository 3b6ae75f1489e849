import { expect, onTestFailed } from "vitest";
import { API_PREFIX, type HealthReply, type InstancesReply } from "@glowsign/api";
import type { ServiceName } from "@glowsign/rpc";
import { DdpPanel } from "./ddp-panel.js";
import { glowsign, GlowsignProcess, type Variables } from "./glowsign-process.js";
import { type Files, tempFolder, writeFiles } from "./temp-folder.js";
import { TEST_PLUGINS } from "./test-plugins.js";

export const TEST_TOKEN = "a-token-for-tests-only";

/** config.json. `display` is laid over the panel's own settings. */
export interface TestSettings {
  readonly display?: object;
  readonly [key: string]: unknown;
}

export interface TestSignOptions {
  readonly flags?: readonly string[];
  /** More plugins, from `testPlugin`. */
  readonly plugins?: Files;
  /** `{ GLOWSIGN_TOKEN: undefined }` starts it with no admin token. */
  readonly variables?: Variables;
  readonly width?: number;
  readonly height?: number;
  readonly dataDir?: string;
}

export interface Answer {
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: Buffer;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- a test says what it expects of a reply
  readonly json: any;
}

/** Calls a gateway. A body is sent as JSON, unless it is text or bytes already. */
export async function callApi(
  url: string,
  method: string,
  path: string,
  body?: unknown,
  headers: Record<string, string> = { authorization: `Bearer ${TEST_TOKEN}` },
): Promise<Answer> {
  const isRaw = body === undefined || typeof body === "string" || body instanceof Uint8Array;
  const response = await fetch(url + API_PREFIX + path, { method, headers, body: isRaw ? body : JSON.stringify(body) });
  const bytes = Buffer.from(await response.arrayBuffer());
  const isJson = response.headers.get("content-type")?.startsWith("application/json");
  return { status: response.status, headers: response.headers, bytes, json: isJson && JSON.parse(bytes.toString()) };
}

/** The built `glowsign up`, on a temporary folder and free ports, playing to a panel. It stops when the test ends. */
export class TestSign {
  url = "";
  process!: GlowsignProcess;
  readonly dataDir: string;
  readonly pluginPath: string;
  private token = TEST_TOKEN;

  private constructor(
    readonly panel: DdpPanel,
    private readonly options: TestSignOptions,
  ) {
    this.dataDir = options.dataDir ?? tempFolder();
    this.pluginPath = tempFolder({ ...TEST_PLUGINS, ...options.plugins });
  }

  /** Resolves once every service is up. Plugins may still be loading. */
  static async start(settings: TestSettings = { plugins: {} }, options: TestSignOptions = {}): Promise<TestSign> {
    const sign = new TestSign(await DdpPanel.open(options.width, options.height), options);
    sign.edit(settings);
    await sign.launch([]);
    return sign;
  }

  /** Starts on a data folder as it is, so the panel gets nothing. */
  static async open(dataDir: string, options: TestSignOptions = {}): Promise<TestSign> {
    const sign = new TestSign(await DdpPanel.open(), { ...options, dataDir });
    await sign.launch([]);
    return sign;
  }

  /** The link that was printed for the owner, if one was. */
  get signInLink(): string | undefined {
    return /^Sign in: (\S+)\n/m.exec(this.process.stdout)?.[1];
  }

  /** Saves config.json as an editor would. Text is written as it is. */
  edit(settings: TestSettings | string): void {
    const file =
      typeof settings === "string"
        ? settings
        : { timezone: "UTC", ...settings, display: { ...this.panel.settings, ...settings.display } };
    writeFiles(this.dataDir, { "config.json": file });
  }

  call(method: string, path: string, body?: unknown): Promise<Answer> {
    return callApi(this.url, method, path, body, { authorization: `Bearer ${this.token}` });
  }

  /** The reply's data, without the envelope if it has one. Throws unless the call succeeds. */
  get(path: string): Promise<Answer["json"]> {
    return this.dataOf("GET", path);
  }

  post(path: string, body?: unknown): Promise<Answer["json"]> {
    return this.dataOf("POST", path, body);
  }

  /** Runs a command against this sign. */
  cli(...args: string[]): Promise<GlowsignProcess> {
    return glowsign(args, { GLOWSIGN_URL: this.url, GLOWSIGN_TOKEN: this.token });
  }

  /** Waits until these instances run. */
  async running(...instances: string[]): Promise<void> {
    const notRunning = async () => {
      const health: InstancesReply = await this.get("/plugins/health");
      return instances.filter((name) => health[name]?.state !== "running").map((name) => [name, health[name]]);
    };
    await expect.poll(notRunning).toEqual([]);
  }

  async pidOf(service: ServiceName): Promise<number> {
    await this.allUp();
    const { services }: HealthReply = await this.get("/health");
    return services[service]?.pid ?? this.pidOf(service);
  }

  /** Kills a service's process, and waits until it is back. */
  async kill(service: ServiceName): Promise<void> {
    const pid = await this.pidOf(service);
    expect(this.process.family()).toContain(pid);
    process.kill(pid, "SIGKILL");
    await expect.poll(() => this.pidOf(service)).not.toBe(pid);
  }

  /** Ends every process at once, with no chance to tidy up. */
  async cutPower(): Promise<void> {
    for (const pid of this.process.family()) {
      try {
        process.kill(pid, "SIGKILL");
      } catch {
        // It went with its parent.
      }
    }
    await this.process.ended;
  }

  /** Starts it again on the same folder, stopping it first if it runs. */
  async restart(...flags: string[]): Promise<void> {
    await this.process.stop();
    await this.launch(flags);
  }

  private async launch(moreFlags: readonly string[]): Promise<void> {
    const variables = { GLOWSIGN_TOKEN: TEST_TOKEN, ...this.options.variables };
    const places = ["--data-dir", this.dataDir, "--plugin-path", this.pluginPath, "--port", "0", "--grpc-port", "0"];
    const running = new GlowsignProcess(["up", ...places, ...(this.options.flags ?? []), ...moreFlags], variables);
    this.process = running;
    onTestFailed(() => console.error(`The sign's log:\n${running.stderr}`));

    const printed = () => /^Ready: (\S+)\n/m.exec(running.stdout)?.[1];
    const hasStarted = () => Boolean(printed() && (variables.GLOWSIGN_TOKEN || this.signInLink));
    await expect.poll(() => hasStarted() || running.code !== undefined).toBe(true);
    if (!hasStarted()) throw new Error(`The sign ended with ${String(running.code)}: ${running.stderr}`);
    this.url = printed()!;
    this.token = variables.GLOWSIGN_TOKEN || decodeURIComponent(this.signInLink!.split("#token=")[1]!);
    await this.allUp();
  }

  private async allUp(): Promise<void> {
    const down = async () => {
      const { services }: HealthReply = await this.get("/health");
      return Object.keys(services).filter((name) => services[name]?.status !== "up");
    };
    await expect.poll(down, { interval: 50 }).toEqual([]);
  }

  private async dataOf(method: string, path: string, body?: unknown): Promise<unknown> {
    const { status, json, bytes } = await this.call(method, path, body);
    if (status >= 300) throw new Error(`${method} ${path} gave ${status}: ${bytes.toString()}`);
    return json.status === "success" ? json.data : json;
  }
}
