import { useMutation, type UseMutationResult } from "@tanstack/react-query";
import { toastDone, toastProblem } from "../ui/toasts.js";
import type { ProblemError } from "./problem-error.js";
import { refresh } from "./query-client.js";

export interface ActionOptions<Input, Output> {
  /** What a toast says once it is done. */
  readonly done?: string | ((output: Output, input: Input) => string);
  /** The beginnings of the routes that it makes out of date. Pushed ones look after themselves. */
  readonly refreshes?: readonly string[];
  /** The page shows `error` itself, as a form does, so there is no toast for it. */
  readonly showsProblem?: boolean;
  readonly onDone?: (output: Output, input: Input) => void;
}

export type Action<Input = void, Output = unknown> = UseMutationResult<Output, ProblemError, Input>;

/** Something that the user does: `const clear = useAction(() => callApi("POST", "/display/clear"))`, `clear.mutate()`. */
export function useAction<Input = void, Output = unknown>(
  act: (input: Input) => Promise<Output>,
  { done, refreshes = [], showsProblem = false, onDone }: ActionOptions<Input, Output> = {},
): Action<Input, Output> {
  return useMutation({
    mutationFn: (input) => act(input),
    onSuccess: async (output, input) => {
      await refresh(...refreshes);
      if (done) toastDone(typeof done === "string" ? done : done(output, input));
      onDone?.(output, input);
    },
    onError: (problem) => {
      if (!showsProblem) toastProblem(problem);
      // It may have been done in part, or refused because the page was out of date.
      void refresh(...refreshes);
    },
  });
}
