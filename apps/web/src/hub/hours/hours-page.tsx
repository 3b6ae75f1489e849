import { NativeSelect } from "@mantine/core";
import type { ReactNode } from "react";
import { Page } from "../../ui/page.js";
import { useAddressState } from "../../ui/use-address-state.js";
import { useTopic } from "../use-topic.js";
import { Hours } from "./hours.js";

export default function HoursPage(): ReactNode {
  const [{ group }, choose] = useAddressState("group");
  const groups = useTopic("groups").data?.groups.map(({ name }) => name) ?? [];
  return (
    <Page title="Hours on screen" description="How long each mode was shown, as the signs report it.">
      <Hours group={group}>
        <NativeSelect
          label="Group"
          data={[{ value: "", label: "All signs" }, ...groups]}
          value={group}
          onChange={({ currentTarget }) => choose({ group: currentTarget.value })}
        />
      </Hours>
    </Page>
  );
}
