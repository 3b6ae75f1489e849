export interface ServiceHealth {
  readonly status: "up" | "down";
  readonly pid: number | null;
}

export interface HealthReply {
  readonly services: Readonly<Record<string, ServiceHealth>>;
}

/** Where the public gRPC API listens, on the same host. A proxy before it may differ. */
export interface GrpcStatusReply {
  readonly port: number;
  readonly tls: boolean;
}
