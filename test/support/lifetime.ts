import { AsyncLocalStorage } from "node:async_hooks";
import { onTestFinished } from "vitest";

type Step = () => void | Promise<void>;

const current = new AsyncLocalStorage<Step[]>();

/** Runs the step when the test ends, or, inside `Lifetime.keep`, when that lifetime does. */
export function cleanUp(step: Step): void {
  const steps = current.getStore();
  if (steps) steps.push(step);
  else onTestFinished(step);
}

/** For what several tests share. */
export class Lifetime {
  private readonly steps: Step[] = [];

  keep<T>(make: () => T): T {
    return current.run(this.steps, make);
  }

  async end(): Promise<void> {
    for (const step of this.steps.splice(0).reverse()) await step();
  }
}
