import { Button } from "@mantine/core";
import { Component, type ReactNode } from "react";
import { Page } from "../ui/page.js";
import { ProblemAlert } from "../ui/problem-alert.js";

const HINT = "Reloading helps if the connection dropped or Glowsign was updated. If it does not, please report this.";

interface State {
  readonly message?: string;
}

/** Keeps the navigation alive when a page throws, or its code cannot be fetched. */
export class ErrorBoundary extends Component<{ readonly children: ReactNode }, State> {
  override state: State = {};

  static getDerivedStateFromError(error: unknown): State {
    return { message: error instanceof Error ? error.message : String(error) };
  }

  override render(): ReactNode {
    const { message } = this.state;
    if (message === undefined) return this.props.children;
    return (
      <Page title="This page could not be shown" actions={<Button onClick={() => location.reload()}>Reload</Button>}>
        <ProblemAlert problem={{ message, hint: HINT }} />
      </Page>
    );
  }
}
