import type { Problem } from "../envelope.js";

/** `GET /health`. For probes, `GET /ready` needs no token, and is 503 while Redis is away. `GET /metrics` is Prometheus's. */
export interface HubHealthReply {
  readonly version: string;
  /** The one that answered. */
  readonly replica: string;
  /** Where it listens for signs. A proxy before it may differ. */
  readonly grpc: { readonly port: number; readonly tls: boolean };
  readonly redis: "up" | "down";
  readonly replicas: readonly { readonly id: string; readonly signs: number }[];
  /** Such as a Redis that does not write each change to disk. */
  readonly warnings: readonly Problem[];
}
