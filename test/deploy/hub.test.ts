import { spawn } from "node:child_process";
import { once } from "node:events";
import { get } from "node:https";
import { credentials } from "@grpc/grpc-js";
import { describe, expect, it, onTestFinished } from "vitest";
import { parse } from "yaml";
import { makeCertificate } from "@glowsign/testing/certificate";
import { freePort, glowsign, GlowsignProcess } from "@glowsign/testing/glowsign-process";
import { SimulatedSign } from "@glowsign/testing/simulated-sign";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { composeFile, manifest, textOf } from "./deploy-files.js";

const { services, networks } = composeFile("deploy/hub/compose.yaml");
const kustomization = parse(textOf("deploy/k3s/hub/kustomization.yaml"));
const deployment = manifest("Deployment", "hub").spec!;
const PODS = { hub: deployment.template.spec!, redis: manifest("StatefulSet", "hub-redis").spec!.template.spec! };
const container = PODS.hub.containers[0]!;

describe.each(["hub", "redis"] as const)("the hub's %s", (name) => {
  const service = services[name]!;
  const { image, args, resources, securityContext, volumeMounts, ports } = PODS[name].containers[0]!;

  it("is confined, bounded, checked and restarted, in compose as in k3s", () => {
    const { runAsUser, runAsGroup } = PODS[name].securityContext!;
    expect(service).toMatchObject({
      image,
      command: args,
      user: `${runAsUser}:${runAsGroup}`,
      mem_limit: resources!.limits!.memory!.replace("Mi", "m"),
      read_only: true,
      cap_drop: ["ALL"],
      restart: "unless-stopped",
      healthcheck: { test: expect.any(Array) },
    });
    expect(securityContext).toMatchObject({ readOnlyRootFilesystem: true, capabilities: { drop: ["ALL"] } });
    const paths = [
      ...service.volumes!.map((each) => each.split(":")[1]),
      ...((service.tmpfs ?? []) as string[]).map((each) => each.split(":")[0]),
    ];
    expect(volumeMounts!.map(({ mountPath }) => mountPath).sort()).toEqual(paths.sort());
  });

  it("is offered, and let in, on the ports that it listens on", () => {
    const label = name === "hub" ? "hub" : "hub-redis";
    const numbers = ports!.map(({ containerPort }) => ({ port: containerPort }));
    expect(manifest("Service", label).spec).toMatchObject({ selector: { service: label }, ports: numbers });
    expect(manifest("NetworkPolicy", label).spec!.ingress).toMatchObject([{ ports: numbers }]);
  });
});

describe("the hub", () => {
  it("alone reaches its Redis, which has no way out", () => {
    expect(services.redis).not.toHaveProperty("ports");
    expect(services.redis!.networks!.map((name) => networks[name])).toEqual([{ internal: true }]);
    expect(manifest("NetworkPolicy", "hub-redis").spec!.ingress![0]!.from).toEqual([
      { podSelector: deployment.selector },
    ]);
  });

  it("has in k3s the variables that it has in compose, and secrets that its kustomization makes", () => {
    const literals: string[] = kustomization.configMapGenerator[0].literals;
    const { GLOWSIGN_PUBLIC_URL, ...variables } = Object.fromEntries(literals.map((each) => each.split("=")));
    const needed = Object.entries(services.hub!.environment!).filter(([key, value]) => value && !/LOG|PASS/.test(key));
    expect(variables).toEqual({ ...Object.fromEntries(needed), REDIS_URL: "redis://hub-redis:6379" });
    const used = [
      ...PODS.hub.volumes!.flatMap(({ secret }) => secret?.secretName ?? []),
      ...container.envFrom!.flatMap(({ secretRef }) => secretRef?.name ?? []),
    ];
    expect(used).toEqual(kustomization.secretGenerator.map(({ name }: { name: string }) => name));
  });

  it("has several replicas, which only the autoscaler counts, by resources that they request", () => {
    const { scaleTargetRef, minReplicas, metrics } = manifest("HorizontalPodAutoscaler", "hub").spec!;
    expect(scaleTargetRef).toMatchObject({ kind: "Deployment", name: "hub" });
    expect(minReplicas).toBeGreaterThan(1);
    expect(deployment).not.toHaveProperty("replicas");
    expect(metrics!.map(({ resource }) => resource!.name).sort()).toEqual(Object.keys(container.resources!.requests!));
  });

  it("runs by those commands and variables, and answers its probes with and without Redis", async () => {
    const [port, grpcPort, redisPort] = [await freePort(), await freePort(), await freePort()];
    const { certFile, keyFile, ca } = makeCertificate();
    const here: Record<string, string> = {
      "0.0.0.0": "127.0.0.1",
      "5000": `${port}`,
      "50051": `${grpcPort}`,
      "$(REDIS_PASSWORD)": "100%/@ odd:%41",
      "redis://redis:6379": `redis://127.0.0.1:${redisPort}`,
      "/run/tls/cert.pem": certFile,
      "/run/tls/key.pem": keyFile,
    };
    const local = (value: string | number) => here[value] ?? `${value}`;
    const [program, ...flags] = services.redis!.command!.map(local);
    const redis = spawn(program!, [...flags, "--bind", "127.0.0.1", "--port", `${redisPort}`], {
      cwd: tempFolder(),
      stdio: "ignore",
    });
    onTestFinished(() => void redis.kill("SIGKILL"));
    const given = Object.entries(services.hub!.environment!).map(([name, value]) => [name, local(value || "")]);
    const variables = { ...Object.fromEntries(given), GLOWSIGN_DATA_DIR: tempFolder() };
    const hub = new GlowsignProcess(services.hub!.command!.map(local), variables);
    await expect.poll(() => (hub.code === undefined ? hub.stdout : hub.stderr)).toMatch(/^Ready: https/);

    const token = (await glowsign(["fleet", "enrol", "shops"], variables)).stdout.trim();
    const [addresses, channel] = [[`localhost:${grpcPort}`], credentials.createSsl(ca)];
    const sign = new SimulatedSign({ name: "north", token, addresses, channel }).start();
    onTestFinished(() => sign.stop());
    await expect.poll(() => sign.isOnline).toBe(true);

    const check = () =>
      glowsign([...services.hub!.healthcheck!.test[1]!.split("&& glowsign ")[1]!.split(" "), "--json"], variables);
    const probes = () =>
      Promise.all(
        [container.startupProbe, container.readinessProbe, container.livenessProbe].map(async (probe) => {
          const [reply] = await once(get({ host: "127.0.0.1", port, path: probe!.httpGet!.path, ca }), "response");
          return reply.resume().statusCode;
        }),
      );
    expect(JSON.parse((await check()).stdout)).toMatchObject({ signs: { online: 1 }, warnings: [] });
    expect(await probes()).toEqual([200, 200, 200]);
    redis.kill("SIGKILL");
    await expect.poll(probes).toEqual([503, 503, 200]);
    expect((await check()).code).toBe(1);
  });
});
