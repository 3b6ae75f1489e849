import { Button, Skeleton } from "@mantine/core";
import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { ProblemAlert } from "./problem-alert.js";

export interface LoadedProps<T> {
  readonly query: UseQueryResult<T>;
  /** Of the placeholder, in pixels. */
  readonly height?: number;
  readonly children: (data: T) => ReactNode;
}

/** A query's data; until then a placeholder, or its problem. Data stays if a later request fails, and a form with it. */
export function Loaded<T>({ query, height, children }: LoadedProps<T>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (!query.error) return <Placeholder height={height} />;
  const retry = (
    <Button variant="default" size="xs" onClick={() => void query.refetch()}>
      Try again
    </Button>
  );
  return <ProblemAlert problem={query.error} action={retry} />;
}

export function Placeholder({ height = 160 }: { readonly height?: number }): ReactNode {
  return <Skeleton height={height} radius="lg" role="status" aria-label="Loading" aria-busy />;
}
