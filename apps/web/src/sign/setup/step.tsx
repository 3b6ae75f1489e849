import { Button, Group } from "@mantine/core";
import type { ReactNode } from "react";
import { Doorway } from "../../sign-in/doorway.js";
import classes from "./setup.module.css";
import { FIRST_RUN } from "./steps.js";

export interface StepProps {
  /** Among the sign's own steps, from 0. */
  readonly index: number;
  readonly onBack: () => void;
  readonly onNext: () => void;
}

interface StepCardProps {
  readonly index: number;
  readonly title: string;
  readonly description: string;
  readonly children: ReactNode;
}

export function StepCard({ index, ...props }: StepCardProps): ReactNode {
  return <Doorway wide progress={{ steps: ["Account", ...FIRST_RUN.steps], current: index + 1 }} {...props} />;
}

export function StepButtons({ index, onBack, onNext, isBusy }: StepProps & { readonly isBusy?: boolean }): ReactNode {
  return (
    <Group justify="space-between" className={classes.buttons}>
      <Button size="md" variant="default" onClick={onBack}>
        {index === 0 ? "Later" : "Back"}
      </Button>
      <Button size="md" loading={isBusy} onClick={onNext}>
        {index === FIRST_RUN.steps.length - 1 ? "Finish" : "Continue"}
      </Button>
    </Group>
  );
}
