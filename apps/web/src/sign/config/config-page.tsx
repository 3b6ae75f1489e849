import { Tabs } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { ConfigTextReply } from "@glowsign/api";
import { useApi } from "../../api/use-api.js";
import { Loaded } from "../../ui/loaded.js";
import { Page } from "../../ui/page.js";
import { CONFIG_TEXT, ConfigEditor } from "./config-editor.js";
import { ConfigHistory } from "./config-history.js";

export default function ConfigPage(): ReactNode {
  const [tab, setTab] = useState<string | null>("editor");
  const file = useApi<ConfigTextReply>(CONFIG_TEXT, { refreshOn: ["settings"] });
  return (
    <Page title="Config file" description="All of config.json, with each secret shown as a mask.">
      {/* The editor stays alive behind the history, to guard what has been typed. */}
      <Tabs value={tab} onChange={setTab} keepMountedMode="display-none">
        <Tabs.List mb="md">
          <Tabs.Tab value="editor">Editor</Tabs.Tab>
          <Tabs.Tab value="history">History</Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel value="editor">
          <Loaded query={file} height={320}>
            {(saved) => <ConfigEditor saved={saved} />}
          </Loaded>
        </Tabs.Panel>
        <Tabs.Panel value="history">{tab === "history" && <ConfigHistory />}</Tabs.Panel>
      </Tabs>
    </Page>
  );
}
