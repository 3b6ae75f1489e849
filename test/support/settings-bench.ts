import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { start as startCache } from "@glowsign/app/cache";
import { start as startGateway } from "@glowsign/app/gateway";
import { start as startRunner } from "@glowsign/app/runner";
import { start as startStore } from "@glowsign/app/store";
import { SettingsClient } from "@glowsign/rpc";
import type { RunningService } from "@glowsign/service";
import { freePort } from "./glowsign-process.js";
import { ServiceBench, valueOf } from "./services.js";
import { type Files, tempFolder, writeFiles } from "./temp-folder.js";
import { type Answer, callApi, TEST_TOKEN } from "./test-sign.js";

/** The services that a save passes through, in the test's own process. */
export class SettingsBench {
  readonly dataDir: string;
  readonly url: string;
  store!: RunningService;
  runner!: RunningService;

  private constructor(
    readonly services: ServiceBench,
    readonly pluginPath: string,
  ) {
    this.dataDir = services.environment.dataDir;
    this.url = `http://127.0.0.1:${services.environment.port}`;
  }

  static async start(config: string | object, plugins: Files): Promise<SettingsBench> {
    const pluginPath = tempFolder(plugins);
    const services = new ServiceBench({ port: await freePort(), adminToken: TEST_TOKEN, pluginPaths: [pluginPath] });
    const bench = new SettingsBench(services, pluginPath);
    bench.edit(config);
    bench.store = await services.start(startStore);
    await services.start(startCache);
    bench.runner = await services.start(startRunner);
    await services.start(startGateway);
    return bench;
  }

  async restartStore(): Promise<void> {
    await this.store.close();
    this.store = await this.services.start(startStore);
    await expect.poll(async () => (await this.call("GET", "/config/main")).status).toBe(200);
  }

  /** As if by hand. */
  edit(config: string | object): void {
    writeFiles(this.dataDir, { "config.json": config });
  }

  file(path = "config.json"): string {
    return readFileSync(join(this.dataDir, path), "utf8");
  }

  /** An instance's settings as the runner is given them at this moment, secrets and all. */
  async inForce(name: string): Promise<unknown> {
    for await (const state of new SettingsClient(this.services.connections).watchInstances({})) {
      const found = valueOf(state).instances.find(({ entry }) => entry?.name === name);
      return found && JSON.parse(found.settingsJson);
    }
    throw new Error("The store said nothing.");
  }

  call(method: string, path: string, body?: unknown): Promise<Answer> {
    return callApi(this.url, method, path, body);
  }

  /** The reply's data. It has to succeed. */
  async ask(method: string, path: string, body?: unknown): Promise<Answer["json"]> {
    const { status, json } = await this.call(method, path, body);
    if (status !== 200) throw new Error(`The sign answered ${status}: ${JSON.stringify(json)}`);
    return json.data;
  }

  /** Such as `400 INVALID_SETTINGS: "color" must be…`. */
  async refusal(method: string, path: string, body?: unknown): Promise<string> {
    const { status, json } = await this.call(method, path, body);
    return `${status} ${json.reason}: ${json.message}`;
  }
}
