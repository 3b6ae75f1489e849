import { Badge, Button, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { type Concern, concernsIn } from "@glowsign/api";
import { useIsConnectionLost } from "../../api/pushed-events.js";
import { useMay } from "../../shell/session.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { Section } from "../../ui/section.js";
import { withCode } from "../../ui/with-code.js";
import { instancePath } from "../instance-navigation.js";
import { useTopic } from "../use-topic.js";
import classes from "./overview.module.css";

/** Where each is mended. Any other subject that is no instance or service is an output. */
const PAGES = new Map([
  ["settings", "/config"],
  ["MQTT", "/general"],
  ["hub", "/fleet"],
]);

/** The worst that is wrong with one subject, and the rest. */
interface Trouble extends Concern {
  readonly others: readonly Concern[];
}

/** Errors first. Undefined until it is known. */
function useTroubles(): Trouble[] | undefined {
  const services = useTopic("services").data?.services;
  const { data: display } = useTopic("display");
  const { data: settings } = useTopic("settings");
  const { data: instances } = useTopic("instances");
  const { data: mqtt } = useTopic("mqtt");
  const { data: fleet } = useTopic("fleet");
  if (!services) return undefined;
  const silent = Object.keys(services).filter((name) => services[name]?.status === "down");
  const concerns = concernsIn({ silent, display, settings, instances, mqtt, fleet });
  concerns.sort((one, other) => one.severity.localeCompare(other.severity));
  return concerns.flatMap((concern) => {
    const [worst, ...others] = concerns.filter(({ subject }) => subject === concern.subject);
    return concern === worst ? { ...worst, others } : [];
  });
}

export function Summary(): ReactNode {
  const troubles = useTroubles();
  const isDemo = useTopic("display").data?.demo;
  if (useIsConnectionLost() || !troubles) return null;
  const [worst] = troubles;
  return (
    <>
      {isDemo && (
        <Badge size="lg" color="blue" title="The data is made up">
          Demo
        </Badge>
      )}
      <Badge size="lg" color={worst ? { error: "red", warning: "amber" }[worst.severity] : "green"} role="status">
        {worst ? `${troubles.length} to look at` : "All is well"}
      </Badge>
    </>
  );
}

export function Concerns(): ReactNode {
  const troubles = useTroubles();
  const { data: instances = {} } = useTopic("instances");
  const services = useTopic("services").data?.services ?? {};
  const isAdmin = useMay("admin");
  if (!troubles?.length) return null;

  const pageOf = (subject: string): string => {
    if (Object.hasOwn(instances, subject)) return instancePath(subject);
    if (Object.hasOwn(services, subject)) return "/logs";
    return PAGES.get(subject) ?? "/display";
  };
  const linkTo = (subject: string): ReactNode => (
    <Button component={Link} href={pageOf(subject)} size="xs" variant="default" aria-label={`Open ${subject}`}>
      Open
    </Button>
  );
  return (
    <Section title="Needs attention">
      <Stack gap="xs">
        {troubles.map(({ subject, severity, others, ...problem }) => (
          <ProblemAlert
            key={subject}
            title={subject}
            severity={severity}
            problem={problem}
            action={isAdmin && linkTo(subject)}
          >
            {others.length > 0 && (
              <details className={classes.others}>
                <summary>{others.length} more</summary>
                {others.map(({ message, hint }, index) => (
                  <p key={index}>
                    {message} {hint && withCode(hint)}
                  </p>
                ))}
              </details>
            )}
          </ProblemAlert>
        ))}
      </Stack>
    </Section>
  );
}
