import { readFileSync } from "node:fs";
import { createSecureContext } from "node:tls";
import { fromThrowable, type Result, type Status, status } from "@glowsign/status";

export interface CertificateFiles {
  readonly certFile: string;
  readonly keyFile: string;
}

export interface Certificate {
  readonly cert: Buffer;
  readonly key: Buffer;
}

/** Fails unless both files are PEM and belong together. */
export function readCertificate({ certFile, keyFile }: CertificateFiles): Result<Certificate, Status> {
  const read = (): Certificate => {
    const certificate = { cert: readFileSync(certFile), key: readFileSync(keyFile) };
    if (certificate.cert.length === 0 || certificate.key.length === 0) throw new Error("A file is empty.");
    createSecureContext(certificate);
    return certificate;
  };
  return fromThrowable(read, (cause) =>
    status("INVALID_ARGUMENT", "CERTIFICATE_UNUSABLE", `Could not use ${certFile} with ${keyFile} for TLS.`, {
      cause,
      hint: "They have to be a certificate and its key, in PEM, with no passphrase, and readable by this user.",
    }),
  )();
}
