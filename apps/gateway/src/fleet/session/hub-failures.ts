import type { StatusObject } from "@grpc/grpc-js";
import { fromRefusal, type LinkFailure } from "@glowsign/fleet-link";
import type { HubContact } from "@glowsign/proto/membership";
import { type Status, status } from "@glowsign/status";

const PLAYS_ON = "The sign plays on, and keeps trying.";
const GRPC_WRAPPING = /^.*Last error: (Error: )?| \(\d{4}-[^)]*Z\)|\.? ?Resolution note:.*$/gs;

/** What the hub said, or else the likeliest reason why it said nothing. */
export function endingOf(ending: StatusObject, { url }: HubContact): LinkFailure {
  const refusal = fromRefusal(ending);
  return refusal.failure.reason === "HUB_UNREACHABLE"
    ? { failure: diagnose(url, refusal.failure, ending.details), retryAfterMs: 0 }
    : refusal;
}

/** A sign with no token still asks, since the hub may know its credential. The hub's words are for a wrong token. */
export function enrolmentFailure(refusal: LinkFailure, { token }: HubContact): LinkFailure {
  const { code, reason } = refusal.failure;
  if (reason !== "ENROLMENT_REFUSED" || token.trim() !== "") return refusal;
  const hint = "Make one on the hub, and put it in fleet.token.";
  return { ...refusal, failure: status(code, reason, "The sign has no enrolment token to join with.", { hint }) };
}

export function hubSilent({ url }: HubContact, forMs: number): LinkFailure {
  const message = `The hub at ${url} has said nothing for ${forMs / 1000} s.`;
  return { failure: status("UNAVAILABLE", "HUB_UNREACHABLE", message, { hint: PLAYS_ON }), retryAfterMs: 0 };
}

/** gRPC passes a TLS error on only as text. */
function diagnose(url: string, { code }: Status, details: string): Status {
  const cause = details.replace(GRPC_WRAPPING, "").trim() || undefined;
  if (/certificate|altnames/i.test(details))
    return status("UNAVAILABLE", "HUB_NOT_TRUSTED", `The certificate of the hub at ${url} is not trusted.`, {
      cause,
      hint: "Use a name that is in the certificate, and check the sign's date. Put an authority of your own in fleet.ca.",
    });
  if (/wrong version number|packet length too long/i.test(details))
    return status("UNAVAILABLE", "HUB_UNREACHABLE", `What answers at ${url} does not use TLS.`, {
      hint: "Give the hub a certificate, or on a network that you trust begin fleet.url with grpc://.",
    });
  if (code === "UNIMPLEMENTED")
    return status("UNAVAILABLE", "HUB_UNREACHABLE", `What answers at ${url} is not a hub.`, {
      hint: "fleet.url needs the hub's gRPC port.",
    });
  return status("UNAVAILABLE", "HUB_UNREACHABLE", `The hub at ${url} is not answering.`, {
    cause,
    hint: `${PLAYS_ON} If this lasts, check that fleet.url has the hub's gRPC port, and grpc:// only if that has no TLS.`,
  });
}
