import type { Result, Status } from "@glowsign/status";
import { type Certificate, type CertificateFiles, readCertificate } from "./certificate.js";

const RENEWAL_CHECK_MS = 60_000;

interface Context {
  readonly clock: { steadyMs(): number };
  readonly log: { warn(failure: Status): void };
}

/** A certificate whose files may be replaced while it is in use. */
export class RenewedCertificate {
  private readAtMs: number;

  private constructor(
    private readonly files: CertificateFiles,
    private certificate: Certificate,
    private readonly context: Context,
  ) {
    this.readAtMs = context.clock.steadyMs();
  }

  static read(files: CertificateFiles, context: Context): Result<RenewedCertificate, Status> {
    return readCertificate(files).map((first) => new RenewedCertificate(files, first, context));
  }

  /** The same object until the files hold another that is good. They are read once a minute at most. */
  current(): Certificate {
    const { clock, log } = this.context;
    if (clock.steadyMs() - this.readAtMs < RENEWAL_CHECK_MS) return this.certificate;
    this.readAtMs = clock.steadyMs();
    const read = readCertificate(this.files);
    if (read.isErr()) log.warn(read.error);
    else if (!read.value.cert.equals(this.certificate.cert)) this.certificate = read.value;
    return this.certificate;
  }
}
