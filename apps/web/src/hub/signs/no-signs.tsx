import { Tv } from "lucide-react";
import type { ReactNode } from "react";
import { Empty } from "../../ui/empty.js";
import { Section } from "../../ui/section.js";
import { AddSignsButton } from "../enrolment/add-signs-button.js";

export function NoSigns({ group }: { readonly group?: string }): ReactNode {
  return (
    <Section>
      <Empty
        icon={Tv}
        title={group ? "No signs in this group" : "No signs yet"}
        action={<AddSignsButton group={group} />}
      >
        A sign joins with an enrolment token, and appears here as soon as it has.
      </Empty>
    </Section>
  );
}
