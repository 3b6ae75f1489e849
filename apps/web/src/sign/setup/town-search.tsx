import { Autocomplete } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import townsUrl from "city-timezones/data/cityMap.json?url";
import { Search } from "lucide-react";
import { type ReactNode, useState } from "react";
import { findTowns, type Town, type TownRow, townsOf } from "./towns.js";

async function loadTowns(): Promise<Town[]> {
  const response = await fetch(townsUrl);
  return townsOf((await response.json()) as TownRow[]);
}

interface TownSearchProps {
  readonly size?: "sm" | "md";
  readonly onChoose: (town: Town) => void;
}

/** Searches a list that the sign serves, so that no outside service learns where it is. */
export function TownSearch({ size = "md", onChoose }: TownSearchProps): ReactNode {
  // The list is large, so it is fetched only for someone who turns to it.
  const [isWanted, setWanted] = useState(false);
  const { data: towns, isError } = useQuery({
    enabled: isWanted,
    queryKey: ["towns"],
    queryFn: loadTowns,
    staleTime: "static",
  });
  const [typed, setTyped] = useState("");
  const found = findTowns(towns ?? [], typed);
  const isUnknown = isError || (towns && typed.trim() !== "" && found.length === 0);
  return (
    <Autocomplete
      label="Town"
      size={size}
      onFocus={() => setWanted(true)}
      placeholder="Your town, or a larger one nearby"
      leftSection={<Search size={17} />}
      description={isUnknown && "That one is not in the list. Try a larger town nearby, or type the coordinates."}
      inputWrapperOrder={["label", "input", "description"]}
      selectFirstOptionOnChange
      value={typed}
      onChange={setTyped}
      data={found.map(({ label }) => label)}
      filter={({ options }) => options}
      onOptionSubmit={(chosen) => found.filter(({ label }) => label === chosen).forEach(onChoose)}
    />
  );
}
