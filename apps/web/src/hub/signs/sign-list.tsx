import { Button, NativeSelect } from "@mantine/core";
import { SearchX } from "lucide-react";
import { type ReactNode, useRef } from "react";
import type { FleetSignsReply } from "@glowsign/api";
import { withQuery } from "../../api/with-query.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { Section } from "../../ui/section.js";
import { useAddressState } from "../../ui/use-address-state.js";
import { Pager } from "../parts/pager.js";
import { SearchBox } from "../parts/search-box.js";
import { useFollowed, useTopic } from "../use-topic.js";
import { counted, figure } from "../words.js";
import { NoSigns } from "./no-signs.js";
import { SignRows } from "./sign-rows.js";
import classes from "./signs.module.css";

const PAGE_SIZE = 50;
const NO_FILTERS = { search: "", group: "", health: "", drift: "", version: "" };
type Filter = keyof typeof NO_FILTERS;

const HEALTHS = { online: "Online", ok: "Online and well", failing: "Failing", unknown: "Offline" };
const DRIFTS = { none: "Up to date", behind: "Behind", rejected: "Rejected" };

/** The hub searches and pages, so a fleet of any size costs the browser one page. With `group`, it is that group's. */
export function SignList({ group }: { readonly group?: string }): ReactNode {
  const [{ page, ...filters }, choose] = useAddressState("page", ...(Object.keys(NO_FILTERS) as Filter[]));
  const offset = Math.max(0, (Number.parseInt(page) || 1) - 1) * PAGE_SIZE;
  const health = filters.health === "online" ? { health: "", online: "true" } : {};
  const path = withQuery("/signs", { ...filters, ...health, group: group ?? filters.group, offset, limit: PAGE_SIZE });
  const query = useFollowed<FleetSignsReply>(path, "overview", { keepPrevious: true });
  const groups = useTopic("groups").data?.groups.map(({ name }) => name);
  const versions = useTopic("overview").data?.versions.map(({ version }) => version);
  const top = useRef<HTMLDivElement>(null);

  const isWhole = offset === 0 && Object.values(filters).every((value) => value === "");
  if (isWhole && query.data?.total === 0 && !query.isPlaceholderData) return <NoSigns group={group} />;

  const select = (name: Filter, label: string, labels: Readonly<Record<string, string>>): ReactNode => (
    <NativeSelect
      aria-label={label}
      data={[
        { value: "", label: `Any ${name}` },
        ...Object.entries(labels).map(([value, words]) => ({ value, label: words })),
      ]}
      value={filters[name]}
      onChange={({ currentTarget }) => choose({ [name]: currentTarget.value, page: "" })}
    />
  );
  const turn = (by: number): void => {
    choose({ page: `${offset / PAGE_SIZE + 1 + by}` });
    top.current?.scrollIntoView({ block: "nearest" });
  };
  const showAll = (
    <Button variant="default" onClick={() => choose({ ...NO_FILTERS, page: "" })}>
      Show all
    </Button>
  );
  return (
    <>
      <div ref={top} className={classes.filters} role="search">
        <SearchBox
          label="Search the signs"
          placeholder="Name, address or id"
          value={filters.search}
          onChange={(search) => choose({ search, page: "" })}
        />
        {group === undefined && select("group", "Group", asLabels(groups, filters.group))}
        {select("health", "Health", HEALTHS)}
        {select("drift", "Drift", DRIFTS)}
        {select("version", "Version", asLabels(versions, filters.version))}
      </div>
      <Loaded query={query} height={320}>
        {({ signs, total, next_offset }) =>
          signs.length === 0 ? (
            <Section>
              <Empty
                icon={SearchX}
                title={total > 0 ? "The list has grown shorter" : "No sign matches"}
                action={showAll}
              />
            </Section>
          ) : (
            <>
              <Section flush>
                <SignRows signs={signs} />
              </Section>
              <Pager
                onPrevious={offset > 0 ? () => turn(-1) : undefined}
                onNext={next_offset === null ? undefined : () => turn(1)}
              >
                {total > signs.length && `${figure(offset + 1)} to ${figure(offset + signs.length)} of `}
                {counted(total, "sign")}
              </Pager>
            </>
          )
        }
      </Loaded>
    </>
  );
}

/** What was chosen stays a choice after its last sign has gone. */
function asLabels(values: readonly string[] | undefined, chosen: string): Record<string, string> {
  return Object.fromEntries([...(values ?? []), chosen].filter(Boolean).map((value) => [value, value]));
}
