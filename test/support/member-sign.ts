import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { pipeline } from "node:stream";
import { expect } from "vitest";
import type { MembershipReply } from "@glowsign/api";
import { start as startCache } from "@glowsign/app/cache";
import { start as startDisplay } from "@glowsign/app/display";
import { start as startGateway } from "@glowsign/app/gateway";
import { start as startRunner } from "@glowsign/app/runner";
import { start as startScheduler } from "@glowsign/app/scheduler";
import { start as startStore } from "@glowsign/app/store";
import { DisplayClient } from "@glowsign/rpc";
import type { RunningService } from "@glowsign/service";
import { PanelFrame } from "./ddp-panel.js";
import { freePort } from "./glowsign-process.js";
import type { HubClient } from "./hub-client.js";
import { cleanUp } from "./lifetime.js";
import { ServiceBench, valueOf } from "./services.js";
import { type Files, tempFolder, writeFiles } from "./temp-folder.js";
import { TEST_PLUGINS } from "./test-plugins.js";
import { type Answer, callApi, TEST_TOKEN } from "./test-sign.js";

const STARTS = {
  store: startStore,
  cache: startCache,
  runner: startRunner,
  scheduler: startScheduler,
  display: startDisplay,
  gateway: startGateway,
};
type Name = keyof typeof STARTS;

/** A whole sign for a hub to manage: all six real services, in the test's own process and in real time. */
export class MemberSign {
  readonly dataDir: string;
  private readonly running = new Map<Name, RunningService>();

  private constructor(readonly services: ServiceBench) {
    this.dataDir = services.environment.dataDir;
  }

  static start(settings: object, plugins: Files = {}): Promise<MemberSign> {
    return MemberSign.open(tempFolder({ "config.json": { timezone: "UTC", ...settings } }), plugins);
  }

  static async open(dataDir: string, plugins: Files = {}): Promise<MemberSign> {
    const pluginPaths = [tempFolder({ ...TEST_PLUGINS, ...plugins })];
    const environment = { dataDir, pluginPaths, port: await freePort(), adminToken: TEST_TOKEN };
    const sign = new MemberSign(new ServiceBench(environment));
    await sign.restart(...(Object.keys(STARTS) as Name[]));
    return sign;
  }

  /** The `fleet` settings for joining the group "shops". */
  static async invitation(hub: HubClient, name: string, address = hub.grpcAddress) {
    const { token } = await hub.post("/enrolments", { group: "shops" });
    return { url: `grpc://${address}`, token: token as string, name };
  }

  /** As if by hand. */
  edit(settings: object): void {
    writeFiles(this.dataDir, { "config.json": { timezone: "UTC", ...settings } });
  }

  async stop(...names: Name[]): Promise<void> {
    for (const name of names.toReversed()) await this.running.get(name)?.close();
  }

  async restart(...names: Name[]): Promise<void> {
    await this.stop(...names);
    for (const name of names) this.running.set(name, await this.services.start(STARTS[name]));
  }

  call(method: string, path: string, body?: unknown): Promise<Answer> {
    return callApi(`http://127.0.0.1:${this.services.environment.port}`, method, path, body);
  }

  get = (path: string): Promise<Answer["json"]> => this.dataOf("GET", path);
  post = (path: string, body?: unknown): Promise<Answer["json"]> => this.dataOf("POST", path, body);

  /** Waits until its place in the fleet is like this. */
  async stands(wanted: { [Key in keyof MembershipReply]?: unknown }): Promise<MembershipReply> {
    await expect.poll(() => this.get("/fleet/status")).toMatchObject(wanted);
    return this.get("/fleet/status");
  }

  /** Waits until the display draws this in its corner. */
  async shows(color: string): Promise<void> {
    const display = new DisplayClient(this.services.connections);
    const corner = async () => {
      const { width, rgb } = valueOf(await display.getFrame({})).frame!;
      return new PanelFrame(width, rgb).pixel(0, 0);
    };
    await expect.poll(corner).toBe(color);
  }

  private async dataOf(method: string, path: string, body?: unknown): Promise<unknown> {
    const { status, json, bytes } = await this.call(method, path, body);
    if (status >= 300) throw new Error(`${method} ${path} gave ${status}: ${bytes.toString()}`);
    return json.status === "success" ? json.data : json;
  }
}

/** One address for several replicas. Each connection goes to the one that `choose` gives at that moment. */
export async function loadBalancer(choose: () => HubClient): Promise<string> {
  const sockets = new Set<Socket>();
  const server = createServer((socket) => {
    sockets.add(socket);
    pipeline(socket, connect(choose().grpcPort, "127.0.0.1"), socket, () => socket.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  cleanUp(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}
