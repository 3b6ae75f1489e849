import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { Link, useLocation } from "wouter";
import { silentService } from "@glowsign/api";
import { useRetryAfterOutage } from "../api/use-retry-after-outage.js";
import { useMay } from "../shell/session.js";
import { ProblemAlert } from "../ui/problem-alert.js";
import { useTopic } from "./use-topic.js";

/** Says why a page does not load or will not save. The Overview has a list of its own. */
export function OutageBanner(): ReactNode {
  const [location] = useLocation();
  const isAdmin = useMay("admin");
  const services = useTopic("services").data?.services ?? {};
  const mistake = useTopic("settings").data?.error;
  const silent = Object.keys(services).filter((name) => services[name]?.status === "down");
  useRetryAfterOutage(silent.length > 0);
  if (location === "/") return null;
  const mend = (
    <Button component={Link} href="/config" size="xs" variant="default">
      Mend it
    </Button>
  );
  return (
    <>
      {silent.map((name) => (
        <ProblemAlert key={name} problem={silentService(name)} />
      ))}
      {isAdmin && location !== "/config" && (
        <ProblemAlert title="No setting can be saved" problem={mistake} action={mend} />
      )}
    </>
  );
}
