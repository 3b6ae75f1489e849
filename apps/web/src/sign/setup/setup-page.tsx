import type { ReactNode } from "react";
import { useLocation, useSearchParams } from "wouter";
import { ContentStep } from "./content-step.js";
import { PanelStep } from "./panel-step.js";
import { PlaceStep } from "./place-step.js";
import { FIRST_RUN } from "./steps.js";

const STEPS = [PanelStep, PlaceStep, ContentStep];

/** The first run, after the account. Each step saves its own settings, and has an address so that it outlasts a reload. */
export default function SetupPage(): ReactNode {
  const [, navigate] = useLocation();
  const [parameters] = useSearchParams();
  const index = Math.max(0, FIRST_RUN.steps.indexOf(parameters.get("step") ?? ""));
  const Step = STEPS[index] ?? PanelStep;
  const goTo = (name: string | undefined): void => navigate(name ? `${FIRST_RUN.path}?step=${name}` : "/");
  return (
    <Step
      index={index}
      onBack={() => goTo(FIRST_RUN.steps[index - 1])}
      onNext={() => goTo(FIRST_RUN.steps[index + 1])}
    />
  );
}
