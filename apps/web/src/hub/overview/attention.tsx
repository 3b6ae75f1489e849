import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import type { FleetSignReply, FleetSignsReply, SignCounts } from "@glowsign/api";
import { Empty } from "../../ui/empty.js";
import { Placeholder } from "../../ui/loaded.js";
import { Section } from "../../ui/section.js";
import { SignRows } from "../signs/sign-rows.js";
import { useFollowed } from "../use-topic.js";

const MOST_SHOWN = 6;

function useSigns(filter: string, count: number): readonly FleetSignReply[] {
  const { data } = useFollowed<FleetSignsReply>(`/signs?${filter}&limit=${MOST_SHOWN}`, "overview", {
    enabled: count > 0,
  });
  return count > 0 ? (data?.signs ?? []) : [];
}

/** The first few signs that someone should look at, the worst first. */
export function Attention({
  counts: { total, online, failing, rejected },
}: {
  readonly counts: SignCounts;
}): ReactNode {
  const found = [
    ...useSigns("health=failing", failing),
    ...useSigns("drift=rejected", rejected),
    ...useSigns("online=false", total - online),
  ];
  if (failing + rejected === 0 && online === total) {
    return (
      <Section>
        <Empty icon={CircleCheck} title="All is well">
          Every sign is online, and none reports a problem.
        </Empty>
      </Section>
    );
  }
  const signs = [...new Map(found.map((sign) => [sign.id, sign])).values()].slice(0, MOST_SHOWN);
  if (signs.length === 0) return <Placeholder />;
  return (
    <Section
      title="Needs a look"
      description={signs.length === MOST_SHOWN && "The first few. Each count above leads to its whole list."}
      flush
    >
      <SignRows signs={signs} />
    </Section>
  );
}
