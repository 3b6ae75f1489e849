import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { tempFolder } from "./temp-folder.js";

/** A self-signed certificate for this machine's loopback names. `ca` is what a client has to trust. */
export function makeCertificate(folder = tempFolder()) {
  const [certFile, keyFile] = [join(folder, "cert.pem"), join(folder, "key.pem")];
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=localhost";
  const names = ["-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1"];
  execFileSync("openssl", [...request.split(" "), ...names, "-out", certFile, "-keyout", keyFile], { stdio: "pipe" });
  return { certFile, keyFile, ca: readFileSync(certFile) };
}
