import { Badge, Button, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { type Concern, concernsIn } from "@glowsign/api";
import { useIsConnectionLost } from "../../api/pushed-events.js";
import { useMay } from "../../shell/session.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { Section } from "../../ui/section.js";
import { instancePath } from "../instance-navigation.js";
import { useTopic } from "../use-topic.js";

/** Errors first. Undefined until it is known. */
function useConcerns(): Concern[] | undefined {
  const services = useTopic("services").data?.services;
  const { data: display } = useTopic("display");
  const { data: settings } = useTopic("settings");
  const { data: instances } = useTopic("instances");
  const { data: mqtt } = useTopic("mqtt");
  if (!services) return undefined;
  const silent = Object.keys(services).filter((name) => services[name]?.status === "down");
  const concerns = concernsIn({ silent, display, settings, instances, mqtt });
  return concerns.sort((one, other) => one.severity.localeCompare(other.severity));
}

export function Summary(): ReactNode {
  const concerns = useConcerns();
  const isDemo = useTopic("display").data?.demo;
  if (useIsConnectionLost() || !concerns) return null;
  const [worst] = concerns;
  return (
    <>
      {isDemo && (
        <Badge size="lg" color="blue" title="The data is made up">
          Demo
        </Badge>
      )}
      <Badge size="lg" color={worst ? { error: "red", warning: "amber" }[worst.severity] : "green"} role="status">
        {worst ? `${concerns.length} to look at` : "All is well"}
      </Badge>
    </>
  );
}

export function Concerns(): ReactNode {
  const concerns = useConcerns();
  const { data: instances = {} } = useTopic("instances");
  const isAdmin = useMay("admin");
  if (!concerns?.length) return null;
  const linkTo = (name: string): ReactNode => (
    <Button component={Link} href={instancePath(name)} size="xs" variant="default" aria-label={`Open ${name}`}>
      Open
    </Button>
  );
  return (
    <Section title="Needs attention">
      <Stack gap="xs">
        {concerns.map((concern, index) => (
          <ProblemAlert
            key={index}
            title={concern.subject}
            severity={concern.severity}
            problem={concern}
            action={isAdmin && Object.hasOwn(instances, concern.subject) && linkTo(concern.subject)}
          />
        ))}
      </Stack>
    </Section>
  );
}
