import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { packagePath } from "@glowsign/files";
import { SERVICE_NAMES } from "@glowsign/rpc";
import { composeFile, textOf } from "./deploy-files.js";

const { services, networks } = composeFile("compose.yaml");
const small = composeFile("deploy/compose/small.yaml").services;
const onHost = composeFile("deploy/compose/host-network.yaml").services;
const hub = composeFile("deploy/hub/compose.yaml").services;
const RUNNING = [...SERVICE_NAMES, "redis"];

const having = (test: (name: string) => unknown) => Object.keys(services).filter(test);
const addressVariable = (name: string) => `GLOWSIGN_${name.toUpperCase()}_ADDRESS`;

describe("compose.yaml", () => {
  it("runs each service, Redis and init", () => {
    expect(Object.keys(services).sort()).toEqual([...RUNNING, "init"].sort());
  });

  it.each(RUNNING)("confines, bounds, checks and restarts %s", (name) => {
    expect(services[name]).toMatchObject({
      user: name === "display" ? "0:0" : "1000:1000",
      read_only: true,
      cap_drop: ["ALL"],
      restart: "unless-stopped",
      mem_limit: expect.any(String),
      logging: { options: { "max-size": expect.any(String) } },
      healthcheck: { test: expect.any(Array) },
    });
    expect(services[name]).not.toHaveProperty("cap_add");
  });

  it("gives privileges, ports and routes only to those that need them", () => {
    expect(having((name) => services[name]!.privileged)).toEqual(["display"]);
    expect(having((name) => services[name]!.ports)).toEqual(["gateway"]);
    const hasWayOut = (name: string) => services[name]!.networks?.some((network) => !networks[network]!.internal);
    expect(having(hasWayOut)).toEqual(["store", "cache", "display", "gateway"]);
    const meetsRedis = (name: string) =>
      services[name]!.networks?.some((each) => services.redis!.networks!.includes(each));
    expect(having(meetsRedis)).toEqual(["store", "redis"]);
  });

  it.each(RUNNING)("shows %s its own files and keys, which init makes", (name) => {
    const volumes = services[name]!.volumes!.filter((volume) => !/^\/etc\/\w+:\/run\/host\/\w+:ro$/.test(volume));
    const data = { store: ["./data:/data"], redis: [] }[name] ?? [`${name}-data:/data`];
    expect(volumes).toEqual([...data, `${name}-keys:/run/keys:ro`]);
    expect(services.init!.volumes).toContain(`${name}-keys:/keys/${name}`);
  });

  it.each(SERVICE_NAMES)("has %s listen where it is called and checked", (name) => {
    const { command, environment, healthcheck } = services[name]!;
    expect(command).toEqual(["serve", name]);
    const port = String(environment![addressVariable(name)]).replace("0.0.0.0:", "");
    expect(healthcheck!.test).toContain(`127.0.0.1:${port}`);
    for (const peer of SERVICE_NAMES.filter((each) => each !== name)) {
      expect(services[peer]!.environment![addressVariable(name)]).toBe(`${name}:${port}`);
    }
  });

  it("its overlays and the hub's set only variables that the code reads, and the ports that it has by default", () => {
    const code = ["apps", "libs"]
      .flatMap((top) => readdirSync(packagePath(top), { recursive: true }).map((path) => `${top}/${String(path)}`))
      .filter((path) => /(?<!\.test)\.ts$/.test(path))
      .map(textOf)
      .join();
    const known = new Set([...code.match(/\b(GLOWSIGN|REDIS)_\w+/g)!, ...SERVICE_NAMES.map(addressVariable), "TZ"]);
    const set = [services, small, onHost, hub]
      .flatMap(Object.values)
      .flatMap((each) => Object.keys(each.environment ?? {}));
    expect(set.filter((name) => !known.has(name))).toEqual([]);
    const defaults = [...code.matchAll(/DEFAULT_(?:GRPC_)?PORT = (\d+)/g)].map(([, port]) => `0.0.0.0:${port}:${port}`);
    expect(defaults).toEqual(
      expect.arrayContaining([...services.gateway!.ports!, ...small.sign!.ports!, ...hub.hub!.ports!]),
    );
  });
});

describe("the overlays", () => {
  it("for a small Pi replaces every service", () => {
    expect(Object.keys(small).filter((name) => small[name]!.profiles)).toEqual(SERVICE_NAMES);
  });

  it.each(["scheduler", "display", "gateway"])("for the host's network changes only the network of %s", (name) => {
    const { networks, ports, environment, healthcheck, volumes, ...rest } = services[name]!;
    const moved = onHost[`host-${name}`]!;
    expect(onHost[name]).toHaveProperty("profiles");
    expect(moved).toMatchObject({ ...rest, network_mode: "host" });
    expect(moved.volumes).toEqual(volumes!.filter((volume) => !volume.includes("hostname")));
    const address = moved.environment![addressVariable(name)];
    const test = healthcheck!.test.map((word) => (word.startsWith("127.0.0.1:") ? address : word));
    expect(moved.healthcheck).toEqual({ ...healthcheck, test });
    const dropped = Object.keys(environment!).filter((variable) => !(variable in moved.environment!));
    expect(dropped.sort()).toEqual(["GLOWSIGN_BRIDGED", "GLOWSIGN_HOSTNAME_FILE"]);
  });
});
