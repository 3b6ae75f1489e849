import type { ContainerPort } from "kubernetes-types/core/v1.js";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { syncSchema } from "@glowsign/settings";
import { composeFile, manifest, textOf } from "./deploy-files.js";

const { port } = syncSchema.parse({});
const PUBLISHED = ["tcp", "udp"].map((protocol) => `0.0.0.0:${port}:${port}/${protocol}`);
const PORTS = ["TCP", "UDP"].map((protocol) => ({ port, protocol }));

describe("the wall's overlays", () => {
  it("for Compose give the scheduler alone the default port and a way out", () => {
    const { services, networks } = composeFile("compose.yaml");
    const wayOut = Object.keys(networks).filter((name) => !networks[name]!.internal);
    expect(composeFile("deploy/compose/wall.yaml").services).toEqual({
      scheduler: { networks: [...services.scheduler!.networks!, ...wayOut], ports: PUBLISHED },
    });
  });

  it("for a small Pi publish the same port from its one container", () => {
    expect(composeFile("deploy/compose/small.yaml").services.sign!.networks).toContain("outside");
    expect(composeFile("deploy/compose/small-wall.yaml").services).toEqual({ sign: { ports: PUBLISHED } });
  });

  it("for k3s add that port of the node to the scheduler's own, and let nothing else in or out", () => {
    const [{ target, patch }] = parse(textOf("deploy/k3s/wall/kustomization.yaml")).patches;
    const steps: { op: string; path: string; value: ContainerPort }[] = parse(patch);
    const scheduler = manifest("Deployment", target.name);
    const valueAt = (path: string): unknown =>
      path
        .split("/")
        .slice(1, -1)
        .reduce<object>((part, key) => Reflect.get(part, key), scheduler);

    expect(steps.map(({ op, path }) => [op, valueAt(path)])).toEqual(
      steps.map(() => ["add", scheduler.spec!.template.spec!.containers[0]!.ports]),
    );
    expect(steps.map(({ value }) => value)).toEqual(
      PORTS.map(({ protocol }) => ({ name: expect.any(String), containerPort: port, hostPort: port, protocol })),
    );
    expect(manifest("NetworkPolicy", "wall").spec).toEqual({
      podSelector: scheduler.spec!.selector,
      policyTypes: ["Ingress", "Egress"],
      ingress: [{ ports: PORTS }],
      egress: [{ ports: PORTS }],
    });
  });
});
