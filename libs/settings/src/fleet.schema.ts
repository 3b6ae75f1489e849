import * as z from "zod";
import { textSuchAs } from "./shape.js";

const CERTIFICATE = /-----BEGIN CERTIFICATE-----([A-Za-z\d+/=\s]+)-----END CERTIFICATE-----/g;

export interface HubAddress {
  /** With its port. */
  readonly host: string;
  readonly isTls: boolean;
}

/** Only `grpc://` goes without TLS, so a host and a port alone stand for `grpcs://HOST:PORT`. */
export function parseHubAddress(text: string): HubAddress | undefined {
  const url = URL.parse(text.includes("://") ? text.trim() : `grpcs://${text.trim()}`);
  if (!url || !/^grpcs?:$/.test(url.protocol) || !Number(url.port)) return undefined;
  const isBare = url.href.replace(/\/$/, "") === `${url.protocol}//${url.host}`;
  return isBare ? { host: url.host.toLowerCase(), isTls: url.protocol === "grpcs:" } : undefined;
}

/** As PEM, even if pasting has lost the line breaks. Empty if the text has none. */
export function certificatesIn(text: string): string {
  return [...text.matchAll(CERTIFICATE)]
    .map(([, base64 = ""]) => base64.replace(/\s/g, "").replace(/.{1,64}/g, "$&\n"))
    .map((lines) => `-----BEGIN CERTIFICATE-----\n${lines}-----END CERTIFICATE-----\n`)
    .join("");
}

export const fleetSchema = z.object({
  url: textSuchAs(
    'an address such as "grpcs://hub.example.org:50051", or "grpc://…" for no TLS',
    (text) => !text || parseHubAddress(text) !== undefined,
  )
    .default("")
    .meta({ title: "Hub's address" })
    .describe("The hub's gRPC address. Emptying it takes the sign out of the fleet."),
  token: z
    .string()
    .default("")
    .meta({ title: "Enrolment token", "x-secret": true })
    .describe("A token from the hub, which the sign trades for a credential of its own."),
  name: z.string().max(100).default("").describe("What the hub lists the sign as. Empty, it is the machine's name."),
  ca: textSuchAs("one or more certificates in PEM", (text) => !text || certificatesIn(text) !== "")
    .default("")
    .meta({ title: "Certificate authority", "x-widget": "textarea" })
    .describe("For a hub with a private certificate: the authority to trust, instead of the public ones."),
});

export type FleetSettings = z.output<typeof fleetSchema>;
