import { existsSync } from "node:fs";
import { dirname } from "node:path";
import type { NetworkPolicyPeer } from "kubernetes-types/networking/v1.js";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { packagePath } from "@glowsign/files";
import { CALLERS, SERVICE_NAMES, type ServiceName } from "@glowsign/rpc";
import { glowsign } from "@glowsign/testing/glowsign-process";
import { tempFolder } from "@glowsign/testing/temp-folder";
import { composeFile, K3S_FILES, manifest, MANIFESTS, textOf } from "./deploy-files.js";
import { schemaErrorsOf } from "./kubernetes-schema.js";

const compose = composeFile("compose.yaml");
const RUNNING = [...SERVICE_NAMES, "redis"];

const podOf = (name: string) => manifest("Deployment", name).spec!.template.spec!;
const containerOf = (name: string) => podOf(name).containers[0]!;
const portsOf = (name: string) => containerOf(name).ports!.map(({ containerPort }) => containerPort);
const kustomizationIn = (folder: string) => parse(textOf(`deploy/k3s/${folder}/kustomization.yaml`));
const namesIn = ({ podSelector }: NetworkPolicyPeer) => podSelector!.matchExpressions![0]!.values!.toSorted();

function variablesOf(name: string): Record<string, string> {
  const shared = kustomizationIn("base").configMapGenerator[0].literals.map((each: string) => each.split("="));
  const { envFrom, env = [] } = containerOf(name);
  return Object.fromEntries([...(envFrom ? shared : []), ...env.map((each) => [each.name, each.value])]);
}

/** The paths of the methods that a service has clients for. */
function methodsOf(service: ServiceName): string[] {
  const clients = [...textOf("libs/rpc/src/clients.ts").matchAll(/clientOf\(\s*"(\w+)",\s*(\w+)Service\b/g)];
  const contracts = [...clients.filter(([, callee]) => callee === service).map(([, , name]) => name), "ProcessService"];
  return [...CALLERS.keys()].filter((path) => contracts.some((name) => path.includes(`.${name}/`)));
}

describe("the manifests", () => {
  it("fit Kubernetes' schemas, which refuse a misspelt, mistyped or missing field", () => {
    const text = JSON.stringify(manifest("Deployment", "store"));
    const spoilt = [
      text.replace("readOnlyRootFilesystem", "readOnlyRootFileSystem"),
      text.replace('"replicas":1', '"replicas":"1"'),
      text.replace('"mountPath":"/data"', '"readOnly":true'),
    ];
    expect(schemaErrorsOf([...MANIFESTS, ...spoilt.map((each) => JSON.parse(each))])).toEqual([
      expect.stringContaining("readOnlyRootFileSystem"),
      expect.stringContaining("'string' is not assignable to type 'number'"),
      expect.stringContaining("'mountPath' is missing"),
    ]);
  });

  it("are each in a kustomization, which names nothing else", () => {
    const named = K3S_FILES.filter((path) => path.endsWith("kustomization.yaml")).flatMap((path) =>
      parse(textOf(path)).resources.map((resource: string) => packagePath(dirname(path), resource)),
    );
    expect(named.filter((path) => !existsSync(path))).toEqual([]);
    expect(
      K3S_FILES.filter((path) => !path.endsWith("kustomization.yaml") && !named.includes(packagePath(path))),
    ).toEqual([]);
  });

  it("take their secrets from the files that glowsign init makes", async () => {
    const folder = tempFolder();
    await glowsign(["init", `${folder}/keys`]);
    const mounted = RUNNING.flatMap((name) => podOf(name).volumes!.flatMap(({ secret }) => secret?.secretName ?? []));
    expect(mounted).toEqual(RUNNING.map((name) => `${name}-keys`));
    for (const sign of ["one-sign", "several-signs/lobby", "several-signs/kitchen"]) {
      const secrets: { name: string; files: [string] }[] = kustomizationIn(sign).secretGenerator;
      expect(secrets.map(({ name }) => name)).toEqual(mounted);
      expect(secrets.map(({ files }) => `${files[0].split("/")[1]}-keys`)).toEqual(mounted);
      expect(secrets.filter(({ files }) => !existsSync(`${folder}/${files[0]}`))).toEqual([]);
    }
  });

  it("lead the ingress to the gateway's web port", () => {
    const { host, http } = manifest("Ingress", "gateway").spec!.rules![0]!;
    const { name, port } = http!.paths[0]!.backend.service!;
    const target = manifest("Service", name).spec!.ports!.find((each) => each.name === port!.name)!;
    expect(variablesOf("gateway")).toMatchObject({
      GLOWSIGN_PORT: `${target.port}`,
      GLOWSIGN_PUBLIC_URL: `http://${host}`,
    });
  });
});

describe.each(RUNNING)("%s", (name) => {
  const service = compose.services[name]!;

  it("has the image, command, limit and rights that it has in compose", () => {
    const { image, args, resources, securityContext } = containerOf(name);
    expect([image, args, resources!.limits]).toEqual([
      service.image,
      service.command,
      { memory: String(service.mem_limit).replace("m", "Mi") },
    ]);
    const rights = { ...podOf(name).securityContext, ...securityContext };
    expect([`${rights.runAsUser}:${rights.runAsGroup}`, rights.privileged]).toEqual([service.user, service.privileged]);
    expect(rights).toMatchObject({
      readOnlyRootFilesystem: true,
      ...(!service.privileged && { capabilities: { drop: ["ALL"] } }),
    });
  });

  it("has the variables and paths that it has in compose", () => {
    const { GLOWSIGN_PUBLIC_URL, ...variables } = variablesOf(name);
    const needed = Object.entries(service.environment ?? {}).filter(
      ([key, value]) => value && !/LOG_LEVEL|HOSTNAME_FILE/.test(key),
    );
    expect(variables).toEqual(Object.fromEntries(needed.map(([key, value]) => [key, `${value}`])));
    const paths = [
      ...service.volumes!.map((each) => each.split(":")[1]!),
      ...(service.tmpfs as string[]).map((each) => each.split(":")[0]!),
    ];
    expect(
      containerOf(name)
        .volumeMounts!.map(({ mountPath }) => mountPath)
        .sort(),
    ).toEqual(paths.filter((path) => !path.startsWith("/run/host/")).sort());
  });

  it("is offered and probed on the ports that it listens on", () => {
    const address = variablesOf(name)[`GLOWSIGN_${name.toUpperCase()}_ADDRESS`] ?? variablesOf("store").REDIS_URL!;
    const ports = [address, ...(service.ports ?? [])].map((each) => Number(each.split(":").at(-1)));
    expect(portsOf(name)).toEqual(ports);
    expect(manifest("Service", name).spec).toMatchObject({
      selector: { service: name },
      ports: ports.map((port) => ({ port })),
    });
    const { startupProbe, readinessProbe, livenessProbe } = containerOf(name);
    const probed = [startupProbe, readinessProbe, livenessProbe].flatMap(
      (probe) => (probe?.grpc ?? probe?.tcpSocket)?.port ?? [],
    );
    expect(new Set(probed)).toEqual(new Set([ports[0]]));
  });

  it("is not waited for once it is frozen", () => {
    expect(containerOf(name).livenessProbe).toMatchObject({ failureThreshold: 2, terminationGracePeriodSeconds: 1 });
  });

  it("lets in the services that its methods list, and has the way out that it has in compose", () => {
    const [rule] = manifest("NetworkPolicy", name).spec!.ingress!;
    const callers = name === "redis" ? ["store"] : methodsOf(name as ServiceName).flatMap((path) => CALLERS.get(path)!);
    expect([namesIn(rule!.from![0]!), rule!.ports]).toEqual([
      [...new Set(callers)].sort(),
      [{ port: portsOf(name)[0] }],
    ]);
    expect(namesIn(manifest("NetworkPolicy", "outside").spec!).includes(name)).toBe(
      service.networks!.includes("outside"),
    );
  });
});
