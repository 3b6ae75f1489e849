import type { ReactNode } from "react";
import { useRetryAfterOutage } from "../api/use-retry-after-outage.js";
import { ProblemAlert } from "../ui/problem-alert.js";
import { useTopic } from "./use-topic.js";

const OUTAGE = {
  message: "What you see may be out of date, and nothing can be changed.",
  hint: "The signs play on, and the hub carries on by itself once Redis is back.",
};

export function OutageBanner(): ReactNode {
  const isDown = useTopic("health").data?.redis === "down";
  useRetryAfterOutage(isDown);
  return <ProblemAlert title="The hub cannot reach Redis" problem={isDown ? OUTAGE : null} />;
}
