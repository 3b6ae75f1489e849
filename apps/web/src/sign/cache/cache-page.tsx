import { Badge, Button, Group, Progress, SimpleGrid, Text } from "@mantine/core";
import { ChevronDown, ChevronUp, DatabaseZap } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type CacheClearedReply, type CacheEntry, type CacheReply, type CacheUse, count, size } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { useApi } from "../../api/use-api.js";
import { fieldAt } from "../../forms/model/field.js";
import { FormSection } from "../../forms/sections.js";
import { confirm } from "../../ui/confirm.js";
import { dayAndTime } from "../../ui/dates.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { Page } from "../../ui/page.js";
import { RemoveButton } from "../../ui/remove-button.js";
import { ListRow, Rows } from "../../ui/rows.js";
import { Section } from "../../ui/section.js";
import { SignSettingsForm } from "../settings/sign-settings-form.js";

const CACHE = "/cache";
const MOST_ENTRIES_LISTED = 50;
const WARNING = "Plugins fetch it again at their next update. Until then they have nothing to fall back on.";

export default function CachePage(): ReactNode {
  // The cache changes when an instance updates, and so does that instance's health.
  const cache = useApi<CacheReply>(CACHE, { refreshOn: ["instances"] });
  const clear = useAction((only: object) => callApi<CacheClearedReply>("POST", `${CACHE}/clear`, only), {
    refreshes: [CACHE],
    done: (cleared) => `Cleared ${count(cleared.count, "entry", "entries")}.`,
  });
  const clearAll = async (): Promise<void> => {
    if (await confirm({ title: "Clear the whole cache?", message: WARNING, action: "Clear", danger: true }))
      clear.mutate({});
  };
  const action = (
    <Button variant="default" disabled={!cache.data?.entries.length} onClick={() => void clearAll()}>
      Clear all
    </Button>
  );
  return (
    <Page title="Cache" description="What plugins have fetched, kept so that they ask less often." actions={action}>
      <Loaded query={cache}>
        {(reply) => <Contents reply={reply} onClear={(namespace) => clear.mutate({ namespace })} />}
      </Loaded>
      <SignSettingsForm>
        {(root) => <FormSection title="Settings" fields={fieldAt(root, "cache")?.children ?? []} />}
      </SignSettingsForm>
    </Page>
  );
}

interface ContentsProps {
  readonly reply: CacheReply;
  readonly onClear: (namespace: string) => void;
}

function Contents({ reply: { entries, namespaces }, onClear }: ContentsProps): ReactNode {
  const names = [...new Set([...namespaces, ...entries].map(({ namespace }) => namespace))].sort();
  if (names.length === 0) {
    return (
      <Section>
        <Empty icon={DatabaseZap} title="Nothing is cached">
          Replies appear here once a plugin has fetched something.
        </Empty>
      </Section>
    );
  }
  const figures = { "Hit rate": percent(hitRate(namespaces)), Entries: `${entries.length}`, Size: sizeOf(entries) };
  return (
    <>
      <Section>
        <SimpleGrid cols={3} component="dl" m={0}>
          {Object.entries(figures).map(([label, figure]) => (
            <div key={label}>
              <Text component="dt" size="sm" c="dimmed">
                {label}
              </Text>
              <Text component="dd" m={0} fz="1.5rem" fw={650}>
                {figure}
              </Text>
            </div>
          ))}
        </SimpleGrid>
      </Section>
      <Section title="What is kept" description="Hits are counted since the sign started." flush>
        <Rows>
          {names.map((name) => (
            <Namespace
              key={name}
              name={titleOf(name)}
              rate={hitRate(namespaces.filter(({ namespace }) => namespace === name))}
              entries={entries.filter(({ namespace }) => namespace === name)}
              onClear={() => onClear(name)}
            />
          ))}
        </Rows>
      </Section>
    </>
  );
}

interface NamespaceProps {
  readonly name: string;
  readonly rate: number | undefined;
  readonly entries: readonly CacheEntry[];
  readonly onClear: () => void;
}

function Namespace({ name, rate, entries, onClear }: NamespaceProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const detail = (
    <Group gap="xs" wrap="nowrap">
      <Progress
        aria-label={`Hit rate of ${name}`}
        value={100 * (rate ?? 0)}
        color="green"
        w="clamp(2.5rem, 12vw, 8rem)"
      />
      <span>{rate === undefined ? "Not asked yet" : `${percent(rate)} hits`}</span>
    </Group>
  );
  const actions = entries.length > 0 && (
    <>
      <Button
        variant="subtle"
        color="gray"
        px="xs"
        aria-expanded={isOpen}
        rightSection={isOpen ? <ChevronUp size={16} /> : <ChevronDown size={16} />}
        onClick={() => setOpen(!isOpen)}
      >
        {count(entries.length, "entry", "entries")}, {sizeOf(entries)}
      </Button>
      <RemoveButton name={name} verb="Clear" message={WARNING} onConfirm={onClear} />
    </>
  );
  return (
    <ListRow title={name} detail={detail} actions={actions}>
      {isOpen &&
        entries.slice(0, MOST_ENTRIES_LISTED).map(({ label, tier, size_bytes, stored_at }, index) => (
          <Text key={index} component="div" size="sm" py={4}>
            {label} <Badge color="gray">{tier}</Badge>
            <Text size="xs" c="dimmed">
              {size(size_bytes)}, from {dayAndTime(stored_at)}
            </Text>
          </Text>
        ))}
      {isOpen && entries.length > MOST_ENTRIES_LISTED && (
        <Text size="sm" c="dimmed">
          And {entries.length - MOST_ENTRIES_LISTED} more.
        </Text>
      )}
    </ListRow>
  );
}

/** Plugins share the replies from the web. What an instance keeps for itself is in `plugin/INSTANCE/PLUGIN[/images]`. */
function titleOf(namespace: string): string {
  const [kind, instance, , part = "values"] = namespace.split("/");
  if (kind === "plugin" && instance) return `${instance}'s ${part}`;
  return kind === "http" ? "Web replies" : namespace;
}

function hitRate(uses: readonly CacheUse[]): number | undefined {
  const lookUps = uses.reduce((sum, { hits, misses }) => sum + hits + misses, 0);
  return lookUps > 0 ? uses.reduce((sum, { hits }) => sum + hits, 0) / lookUps : undefined;
}

function percent(share: number | undefined): string {
  return share === undefined ? "–" : `${Math.round(100 * share)}%`;
}

function sizeOf(entries: readonly CacheEntry[]): string {
  return size(entries.reduce((sum, { size_bytes }) => sum + size_bytes, 0));
}
