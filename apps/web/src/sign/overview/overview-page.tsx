import type { ReactNode } from "react";
import { Loaded } from "../../ui/loaded.js";
import { Page } from "../../ui/page.js";
import { Section } from "../../ui/section.js";
import { LiveLeds } from "../live-leds.js";
import { useTopic } from "../use-topic.js";

export default function OverviewPage(): ReactNode {
  return (
    <Page title="Overview">
      <LiveLeds />
      <Loaded query={useTopic("display")}>
        {({ mode, source, reason }) => <Section title={mode ?? source} description={reason} />}
      </Loaded>
    </Page>
  );
}
