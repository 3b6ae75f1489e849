import type { ReactNode } from "react";
import type { PushedPageReply, PushedPagesReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { useApi } from "../../api/use-api.js";
import { useMay } from "../../shell/session.js";
import { dayAndTime } from "../../ui/dates.js";
import { RemoveButton } from "../../ui/remove-button.js";
import { ListRow, Rows } from "../../ui/rows.js";
import { Section } from "../../ui/section.js";

const PAGES = "/pages";

/** They take their turns too, and one that a script has left behind would otherwise stay for good. */
export function PushedPages(): ReactNode {
  const pages = useApi<PushedPagesReply>(PAGES, { refreshOn: ["modes"] }).data?.pages ?? [];
  if (pages.length === 0) return null;
  return (
    <Section title="Pushed pages" description="Put in the rotation by scripts and other systems." flush>
      <Rows>
        {pages.map((page) => (
          <PushedPage key={page.name} page={page} />
        ))}
      </Rows>
    </Section>
  );
}

function PushedPage({ page: { name, requester, expires_at } }: { readonly page: PushedPageReply }): ReactNode {
  const remove = useAction(() => callApi("DELETE", `${PAGES}/${encodeURIComponent(name)}`), { refreshes: [PAGES] });
  const message = "It comes back if it is pushed again.";
  return (
    <ListRow
      title={name}
      detail={`From ${requester}, until ${expires_at ? dayAndTime(expires_at) : "it is removed"}`}
      actions={useMay("operator") && <RemoveButton name={name} message={message} onConfirm={() => remove.mutate()} />}
    />
  );
}
