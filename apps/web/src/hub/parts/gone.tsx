import { Button } from "@mantine/core";
import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { Empty } from "../../ui/empty.js";
import { Page } from "../../ui/page.js";
import { Section } from "../../ui/section.js";

/** In place of the page of a sign or a group that the hub does not have. */
export function Gone({ noun }: { readonly noun: "sign" | "group" }): ReactNode {
  const back = (
    <Button component={Link} href={`/${noun}s`} variant="default">
      See all {noun}s
    </Button>
  );
  return (
    <Page title="Not found">
      <Section>
        <Empty icon={SearchX} title={`The hub has no such ${noun}`} action={back}>
          It may have been removed.
        </Empty>
      </Section>
    </Page>
  );
}
