import { Badge, Group, NativeSelect, Text, TextInput, Title } from "@mantine/core";
import { useDebouncedValue, useInputState } from "@mantine/hooks";
import { Search, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import type { OfferedPlugin, StoreListReply } from "@glowsign/api";
import { useApi } from "../../api/use-api.js";
import { wordsOf } from "../../forms/model/wording.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { useDialog } from "../../ui/use-dialog.js";
import { OfferDialog } from "./offer-dialog.js";
import { OfferPreview } from "./offer-preview.js";
import classes from "./store.module.css";

export const STORE_LIST = "/plugins/store/list";
const TYPING_MS = 200;

const keyOf = ({ registry, id }: OfferedPlugin): string => `${registry ?? ""} ${id}`;
const hasPicture = ({ screenshots }: OfferedPlugin): boolean => screenshots.length > 0;

export function Browse(): ReactNode {
  const [typed, setTyped] = useInputState("");
  const [category, setCategory] = useInputState("");
  const [query] = useDebouncedValue(typed, TYPING_MS);
  const list = useApi<StoreListReply>(`${STORE_LIST}?${new URLSearchParams({ query })}`, {
    refreshOn: ["plugins"],
    keepPrevious: true,
  });
  const reading = useDialog<string>();
  const offers = list.data?.plugins ?? [];
  const categories = [...new Set([category, ...offers.map((offer) => offer.category)])].filter(Boolean).sort();
  const inCategory = offers.filter((offer) => category === "" || offer.category === category);
  // A search has its own order. Otherwise, those with nothing to show, such as libraries, come last.
  const shown = query ? inCategory : inCategory.toSorted((a, b) => Number(hasPicture(b)) - Number(hasPicture(a)));
  const read = offers.find((offer) => keyOf(offer) === reading.subject);
  return (
    <>
      <Group gap="xs" wrap="nowrap">
        <TextInput
          type="search"
          aria-label="Search plugins"
          placeholder="Search"
          maxLength={200}
          leftSection={<Search size={16} />}
          flex={1}
          value={typed}
          onChange={setTyped}
        />
        <NativeSelect
          aria-label="Category"
          maw="45%"
          data={[
            { value: "", label: "All categories" },
            ...categories.map((value) => ({ value, label: wordsOf(value) })),
          ]}
          value={category}
          onChange={setCategory}
        />
      </Group>
      {list.data?.problems.map((problem) => (
        <ProblemAlert key={problem.message} problem={problem} severity="warning" />
      ))}
      <Loaded query={list} height={320}>
        {() =>
          shown.length === 0 ? (
            <Empty icon={SearchX} title="No plugin matches">
              Try other words, or add a registry.
            </Empty>
          ) : (
            <ul className={classes.offers}>
              {shown.map((offer) => (
                <OfferCard key={keyOf(offer)} offer={offer} onChoose={() => reading.open(keyOf(offer))} />
              ))}
            </ul>
          )
        }
      </Loaded>
      {read && <OfferDialog offer={read} onClose={reading.close} />}
    </>
  );
}

function OfferCard({ offer, onChoose }: { readonly offer: OfferedPlugin; readonly onChoose: () => void }): ReactNode {
  const { name, description, registry, installed_version: installed } = offer;
  return (
    <li className={classes.offer}>
      <OfferPreview offer={offer} />
      <div className={classes.offerWords}>
        <Group justify="space-between" gap="xs" wrap="nowrap">
          <Title order={2} size="h3">
            <button type="button" onClick={onChoose}>
              {name}
            </button>
          </Title>
          {registry === null ? (
            <Badge color="gray">Built in</Badge>
          ) : (
            installed && <Badge color="green">Installed</Badge>
          )}
        </Group>
        <Text size="sm" c="dimmed" lineClamp={2} mt={4}>
          {description}
        </Text>
      </div>
    </li>
  );
}
