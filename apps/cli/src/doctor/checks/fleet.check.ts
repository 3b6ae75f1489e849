import { hubConcerns, type MembershipReply } from "@glowsign/api";
import { askService, type Check, type Finding, fine } from "../check.js";

export const fleetCheck: Check = {
  name: "fleet",
  run: (patient) => askService<MembershipReply>(patient, "store", "/fleet/status")?.map(findingsOf) ?? [],
};

function findingsOf(fleet: MembershipReply): Finding[] {
  const concerns = hubConcerns(fleet);
  if (fleet.hub === null || concerns.length > 0) return concerns;
  const standing =
    fleet.state === "connected"
      ? `Connected to ${fleet.hub}, in the group "${fleet.group ?? ""}".`
      : `Calling ${fleet.hub}.`;
  return [fine("hub", standing)];
}
