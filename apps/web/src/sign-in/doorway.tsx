import { Stack, Text, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { Check } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { PRODUCT_NAME } from "../api/site.js";
import { Brand } from "../shell/brand.js";
import classes from "./doorway.module.css";

export interface DoorwayProps {
  readonly title: string;
  readonly description?: ReactNode;
  /** Where this is in the first run. */
  readonly progress?: { readonly steps: readonly string[]; readonly current: number };
  readonly wide?: boolean;
  readonly children: ReactNode;
}

/** A card in the middle of the window, for what comes before the app: signing in and the first run. */
export function Doorway({ title, description, progress, wide, children }: DoorwayProps): ReactNode {
  useDocumentTitle(`${title} · ${PRODUCT_NAME}`);
  const main = useRef<HTMLElement>(null);
  // A new step takes the focus, unless one of its fields has.
  useEffect(() => {
    scrollTo(0, 0);
    if (!main.current?.contains(document.activeElement)) main.current?.focus({ preventScroll: true });
  }, [title]);
  return (
    <main ref={main} tabIndex={-1} className={classes.doorway}>
      <Brand />
      {progress && (
        <ol className={classes.steps} aria-label="Steps">
          {progress.steps.map((step, index) => (
            <li key={step} aria-current={index === progress.current && "step"} data-done={index < progress.current}>
              <span aria-hidden>{index < progress.current ? <Check size={14} strokeWidth={3} /> : index + 1}</span>
              {step}
            </li>
          ))}
        </ol>
      )}
      <Stack className={classes.card} data-wide={wide}>
        <div>
          <Title order={1}>{title}</Title>
          {description && (
            <Text c="dimmed" mt={6}>
              {description}
            </Text>
          )}
        </div>
        {children}
      </Stack>
    </main>
  );
}
