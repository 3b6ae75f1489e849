import { isIP } from "node:net";
import { getResponder } from "@homebridge/ciao";
import type { Log } from "@glowsign/service";
import { status } from "@glowsign/status";
import type { Announcement } from "./announcement.js";

/** Announces until what it returns is called, which says goodbye. A name that is taken gets a number. */
export function announce({ services, address, hasIpv6, ...sign }: Announcement, log: Log): () => Promise<void> {
  const responder = getResponder();
  const restrictedAddresses = address && isIP(address) ? [address] : undefined;
  const warn = (cause: unknown): void => {
    const hint = "The sign can still be reached by its address. To stop trying, set mdns.enabled to false.";
    log.warn(status("UNAVAILABLE", "MDNS_FAILED", "Could not announce the sign by mDNS.", { cause, hint }));
  };
  for (const [type, txt] of Object.entries(services)) {
    const service = responder.createService({ ...sign, type, txt, restrictedAddresses, disabledIpv6: !hasIpv6 });
    service.on("name-change", (name) => log.info(`The sign's name is taken, so mDNS has it as "${name}".`));
    service.advertise().then(() => log.info(`Announced _${type}._tcp by mDNS, at ${service.getHostname()}`), warn);
  }
  return () => responder.shutdown().catch(warn);
}
