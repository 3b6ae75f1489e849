import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { byService, Connections, DisplayClient, SERVICE_NAMES, type ServiceName } from "@glowsign/rpc";
import type { DdpPanel } from "@glowsign/testing/ddp-panel";
import { mockHttp } from "@glowsign/testing/mock-http";
import { failureOf } from "@glowsign/testing/services";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { BLUE, GREEN, TEST_PLUGINS, testPlugin } from "@glowsign/testing/test-plugins";
import { Stack, SUBNET } from "./stack.js";

const PLUGINS = {
  ...TEST_PLUGINS,
  ...testPlugin(
    "reader",
    `{ update: ({ config, http }) => http.json(config.url), render: ({ data }) => sdk.rect({ color: data.color }) }`,
    { settings: { url: { type: "string", format: "uri" } } },
  ),
};
const MOVING = { bands: { max_duration: 3000 } };

/** From a server of the test's, by the command inside the stack. */
async function install(stack: Stack, id: string, inside = "store"): Promise<void> {
  const body = execFileSync("tar", ["-cz", "-C", tempFolder(PLUGINS), id]);
  const { url } = await mockHttp(() => ({ body }), await stack.hostAddress());
  await stack.exec(inside, "glowsign", "plugin", "install", `${url}/${id}.tgz`, "--yes");
}

/** A still picture is sent again every second, so only frames that differ count. */
async function keepsMoving(panel: DdpPanel): Promise<void> {
  const from = panel.frames.length;
  const pictures = () => new Set(panel.frames.slice(from).map(({ rgb }) => rgb.toString("base64"))).size;
  await expect.poll(pictures).toBeGreaterThan(10);
}

async function playsBands(stack: Stack, panel: DdpPanel): Promise<void> {
  await stack.allUp();
  await expect.poll(() => stack.call("GET", "/display/status")).toMatchObject({ mode: "bands" });
  await panel.shows((frame) => frame.pixel(0, 0) === BLUE);
  await keepsMoving(panel);
}

describe("compose.yaml", () => {
  it("plays, installs, outlives the death of each container, and keeps everything across down and up", async () => {
    const stack = await Stack.start();
    await expect.poll(() => stack.call("GET", "/display/status")).toMatchObject({ source: "rotation" });
    expect(statSync(join(stack.dataDir, "config.json")).mode & 0o660).toBe(0o660);

    let panel = await stack.openPanel();
    await install(stack, "bands");
    stack.edit(panel, MOVING);
    await playsBands(stack, panel);

    for (const service of [...SERVICE_NAMES, "redis"]) {
      if (service !== "display") await stack.without(service, () => keepsMoving(panel));
      await stack.suffer(service, "KILL");
      await playsBands(stack, panel);
    }
    await Promise.all(["scheduler", "display", "redis"].map((service) => stack.suffer(service, "STOP")));
    await playsBands(stack, panel);
    await install(stack, "fill");

    const kept = async () => ({
      token: stack.token,
      keys: await stack.exec("runner", "cat", "/run/keys/keys.json"),
      config: readFileSync(join(stack.dataDir, "config.json"), "utf8"),
    });
    const before = await kept();
    await stack.down();
    await stack.up();
    expect(await kept()).toEqual(before);
    await expect.poll(() => stack.call("GET", "/display/status")).toMatchObject({ mode: "bands" });
    // The new network may have another address.
    panel = await stack.openPanel();
    stack.edit(panel, { fill: { color: GREEN } });
    await panel.shows(GREEN);
  });

  it("keeps each container to what is its own", async () => {
    const stack = await Stack.start();
    const connects = (from: string, address: string, port: number) =>
      stack.exec(from, "timeout", "3", "bash", "-c", `exec 3<>/dev/tcp/${address}/${port}`).then(
        () => true,
        () => false,
      );
    const redis = await stack.addressOf("redis", "queue");
    for (const service of SERVICE_NAMES)
      expect([service, await connects(service, redis, 6379)]).toEqual([service, service === "store"]);
    const outside = await stack.addressOf("gateway", "outside");
    expect([await connects("cache", outside, 7706), await connects("runner", outside, 7706)]).toEqual([true, false]);

    const display = `${await stack.addressOf("display", "services")}:7705`;
    const askDisplay = async (name: ServiceName, keysOf: ServiceName) => {
      const { keyring } = JSON.parse(await stack.exec(keysOf, "cat", "/run/keys/keys.json"));
      const connections = new Connections(
        byService(() => display),
        () => ({ name, keyring }),
      );
      onTestFinished(() => connections.close());
      return new DisplayClient(connections).getDisplayStatus({});
    };
    expect((await askDisplay("gateway", "gateway")).isOk()).toBe(true);
    expect(failureOf(await askDisplay("runner", "runner")).reason).toBe("CALLER_NOT_ALLOWED");
    expect(failureOf(await askDisplay("gateway", "runner")).reason).toBe("CALLER_UNKNOWN");

    await install(stack, "reader");
    const reading = (url: string) => ({ plugin: "reader", url });
    stack.edit(await stack.openPanel(), {
      named: reading(`http://gateway:${new URL(stack.url).port}/`),
      numbered: reading(`http://${await stack.addressOf("store", "services")}:7701/`),
    });
    const refused = { state: "failing", last_error: { message: expect.stringContaining("the sign's own") } };
    await expect.poll(() => stack.call("GET", "/plugins/health")).toMatchObject({ named: refused, numbered: refused });
  });
});

it.each([
  { overlay: "small.yaml", gateway: "sign", inside: "sign" },
  { overlay: "host-network.yaml", gateway: "host-gateway", inside: "store", bind: `${SUBNET}.1` },
])("$overlay plays and installs, and again after down and up", async ({ inside, ...options }) => {
  const stack = await Stack.start(options);
  await install(stack, "bands", inside);
  for (const isAgain of [false, true]) {
    if (isAgain) await stack.down().then(() => stack.up());
    const panel = await stack.openPanel();
    stack.edit(panel, MOVING);
    await playsBands(stack, panel);
  }
});
