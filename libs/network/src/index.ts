// The machine's names and addresses, listening on them, and certificates for TLS.
export * from "./certificate.js";
export * from "./listening.js";
export * from "./machine-name.js";
export * from "./renewed-certificate.js";
export * from "./web-app.js";
