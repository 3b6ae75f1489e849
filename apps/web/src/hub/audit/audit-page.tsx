import { Code } from "@mantine/core";
import { ScrollText, SearchX } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { AuditEntryReply, AuditReply } from "@glowsign/api";
import { withQuery } from "../../api/with-query.js";
import { dayAndTime } from "../../ui/dates.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { Page } from "../../ui/page.js";
import { Rows } from "../../ui/rows.js";
import { Section } from "../../ui/section.js";
import { useAddressState } from "../../ui/use-address-state.js";
import { NameLink } from "../parts/name-link.js";
import { Pager } from "../parts/pager.js";
import { SearchBox } from "../parts/search-box.js";
import { useTargetNames } from "../parts/targets.js";
import { useFollowed } from "../use-topic.js";
import { figure } from "../words.js";
import classes from "./audit.module.css";

const PAGE_SIZE = 50;

export default function AuditPage(): ReactNode {
  const [{ search }, choose] = useAddressState("search");
  return (
    <Page title="Audit trail" description="Who did what, the newest first.">
      <SearchBox
        label="Search the audit trail"
        placeholder="A person, a group or an action"
        value={search}
        onChange={(text) => choose({ search: text })}
      />
      <Trail key={search} search={search} />
    </Page>
  );
}

function Trail({ search }: { readonly search: string }): ReactNode {
  const [cursors, setCursors] = useState<readonly string[]>([]);
  const path = withQuery("/audit", { search, before: cursors.at(-1), limit: PAGE_SIZE });
  const query = useFollowed<AuditReply>(path, "audit", { keepPrevious: true });
  const skipped = cursors.length * PAGE_SIZE;
  const turnTo = (next: readonly string[]): void => {
    if (query.isPlaceholderData) return;
    setCursors(next);
    scrollTo(0, 0);
  };
  return (
    <Loaded query={query} height={320}>
      {({ entries, next_before }) =>
        entries.length === 0 ? (
          <Section>
            <Empty
              icon={search ? SearchX : ScrollText}
              title={search ? "No entry matches" : "Nothing has happened yet"}
            />
          </Section>
        ) : (
          <>
            <Section flush>
              <Entries entries={entries} />
            </Section>
            <Pager
              onPrevious={skipped > 0 ? () => turnTo(cursors.slice(0, -1)) : undefined}
              onNext={next_before === null ? undefined : () => turnTo([...cursors, next_before])}
            >
              Entries {figure(skipped + 1)} to {figure(skipped + entries.length)}
            </Pager>
          </>
        )
      }
    </Loaded>
  );
}

function Entries({ entries }: { readonly entries: readonly AuditEntryReply[] }): ReactNode {
  const named = useTargetNames(entries.map(({ target }) => target));
  return (
    <Rows>
      {entries.map(({ id, time, actor, action, target, detail }) => {
        const { name, href } = named(target);
        return (
          <li key={id} className={classes.entry}>
            <time dateTime={time}>{dayAndTime(time)}</time>
            <span>{actor}</span>
            <span>
              <Code>{action}</Code>
            </span>
            <span className={classes.what}>
              {href ? <NameLink href={href}>{name}</NameLink> : <b>{name}</b>}{" "}
              {/* An enrolment's begins with the name that the sign had, for when it is gone. */}
              <small>{detail.startsWith(`${name}, `) ? detail.slice(name.length + 2) : detail}</small>
            </span>
          </li>
        );
      })}
    </Rows>
  );
}
