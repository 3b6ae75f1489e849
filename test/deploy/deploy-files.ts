import { readdirSync, readFileSync } from "node:fs";
import type { Deployment, StatefulSet } from "kubernetes-types/apps/v1.js";
import type { HorizontalPodAutoscaler } from "kubernetes-types/autoscaling/v2.js";
import type { Service } from "kubernetes-types/core/v1.js";
import type { Ingress, NetworkPolicy } from "kubernetes-types/networking/v1.js";
import { parse, parseAllDocuments } from "yaml";
import { packagePath } from "@glowsign/files";

export interface ComposeService {
  readonly command?: readonly string[];
  readonly environment?: Readonly<Record<string, string | number>>;
  readonly volumes?: readonly string[];
  readonly networks?: readonly string[];
  readonly ports?: readonly string[];
  readonly healthcheck?: { readonly test: readonly string[] };
  readonly [key: string]: unknown;
}

export interface ComposeFile {
  readonly services: Readonly<Record<string, ComposeService>>;
  readonly networks: Readonly<Record<string, { readonly internal?: boolean }>>;
}

export interface Manifest {
  readonly apiVersion: string;
  readonly kind: string;
  readonly metadata: { readonly name: string };
}

interface Kinds {
  Deployment: Deployment;
  StatefulSet: StatefulSet;
  HorizontalPodAutoscaler: HorizontalPodAutoscaler;
  Service: Service;
  Ingress: Ingress;
  NetworkPolicy: NetworkPolicy;
}

export function textOf(path: string): string {
  return readFileSync(packagePath(path), "utf8");
}

/** As it is with no variable set, but for those that it requires, which stand as `$(NAME)`. */
export function composeFile(path: string): ComposeFile {
  const text = textOf(path)
    .replace(/\$\{\w+:?-([^}]*)\}/g, "$1")
    .replace(/\$\{(\w+):\?[^}]*\}/g, "$$($1)");
  return parse(text, { merge: true });
}

export const K3S_FILES = readdirSync(packagePath("deploy", "k3s"), { recursive: true, encoding: "utf8" })
  .filter((path) => path.endsWith(".yaml"))
  .map((path) => `deploy/k3s/${path}`);

export const MANIFESTS: readonly Manifest[] = K3S_FILES.filter((path) => !path.endsWith("kustomization.yaml"))
  .flatMap((path) => [...parseAllDocuments(textOf(path))])
  .map((document) => {
    if (document.errors[0]) throw document.errors[0];
    return document.toJS();
  });

export function manifest<Kind extends keyof Kinds>(kind: Kind, name: string): Kinds[Kind] {
  return MANIFESTS.find((each) => each.kind === kind && each.metadata.name === name) as Kinds[Kind];
}
