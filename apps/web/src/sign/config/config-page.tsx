import type { ReactNode } from "react";
import type { ConfigTextReply } from "@glowsign/api";
import { useApi } from "../../api/use-api.js";
import { Loaded } from "../../ui/loaded.js";
import { PageTabs } from "../../ui/page-tabs.js";
import { Page } from "../../ui/page.js";
import { CONFIG_TEXT, ConfigEditor } from "./config-editor.js";
import { ConfigHistory } from "./config-history.js";

export default function ConfigPage(): ReactNode {
  const file = useApi<ConfigTextReply>(CONFIG_TEXT, { refreshOn: ["settings"] });
  const editor = (
    <Loaded query={file} height={320}>
      {(saved) => <ConfigEditor saved={saved} />}
    </Loaded>
  );
  return (
    <Page title="Config file" description="All of config.json, with each secret shown as a mask.">
      <PageTabs
        tabs={[
          { name: "Editor", content: editor, isKept: true },
          { name: "History", content: <ConfigHistory /> },
        ]}
      />
    </Page>
  );
}
