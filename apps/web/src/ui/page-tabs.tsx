import { Tabs } from "@mantine/core";
import type { ReactNode } from "react";
import classes from "./ui.module.css";
import { useAddressState } from "./use-address-state.js";

export interface PageTab {
  readonly name: string;
  readonly content: ReactNode;
  /** It stays while another is shown, and so does what was typed into it. */
  readonly isKept?: boolean;
}

/** The parts of a page, one at a time. The address says which. */
export function PageTabs({ tabs }: { readonly tabs: readonly (PageTab | false)[] }): ReactNode {
  const [{ tab }, choose] = useAddressState("tab");
  const shown = tabs.filter((each) => each !== false).map((each) => ({ ...each, value: each.name.toLowerCase() }));
  const current = shown.find(({ value }) => value === tab) ?? shown[0];
  return (
    <Tabs
      value={current?.value}
      onChange={(value) => choose({ tab: value ?? "" })}
      keepMounted={false}
      keepMountedMode="display-none"
    >
      <Tabs.List>
        {shown.map(({ name, value }) => (
          <Tabs.Tab key={value} value={value}>
            {name}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {shown.map(({ value, content, isKept }) => (
        <Tabs.Panel key={value} value={value} keepMounted={isKept}>
          <div className={classes.tabPanel}>{content}</div>
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
