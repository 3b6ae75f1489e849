import { ServerCredentials } from "@grpc/grpc-js";
import type { Certificate, RenewedCertificate } from "@glowsign/network";

/** gRPC's own credentials keep their first certificate, and a hub would lose every sign on the day that it expires. */
export class RenewedCredentials extends ServerCredentials {
  private inUse: Certificate;

  constructor(private readonly certificate: RenewedCertificate) {
    const first = certificate.current();
    super({}, first);
    this.inUse = first;
  }

  /** Connections that are open stay as they are. */
  renew(): void {
    const current = this.certificate.current();
    if (current !== this.inUse) this.updateSecureContextOptions((this.inUse = current));
  }

  _equals(other: ServerCredentials): boolean {
    return other === this;
  }
}
