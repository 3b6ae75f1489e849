import { Button, Tabs } from "@mantine/core";
import { Link2 } from "lucide-react";
import type { ReactNode } from "react";
import { useLocation, useSearch } from "wouter";
import type { RedisReply } from "@glowsign/api";
import { useApi } from "../../api/use-api.js";
import { Page } from "../../ui/page.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { useDialog } from "../../ui/use-dialog.js";
import { Browse } from "./browse.js";
import { InstallDialog } from "./install-dialog.js";
import { Installed } from "./installed.js";
import { OperationHistory, RecentOperations } from "./operations.js";
import { Registries } from "./registries.js";
import classes from "./store.module.css";

const TABS = {
  browse: { label: "Browse", Panel: Browse },
  installed: { label: "Installed", Panel: Installed },
  registries: { label: "Registries", Panel: Registries },
  history: { label: "History", Panel: OperationHistory },
};

export default function StorePage(): ReactNode {
  const [path, navigate] = useLocation();
  const asked = new URLSearchParams(useSearch()).get("tab");
  const queue = useApi<RedisReply>("/plugins/redis", { refreshOn: ["operations"] });
  const installing = useDialog();
  const action = (
    <Button variant="default" leftSection={<Link2 size={16} />} onClick={() => installing.open(true)}>
      From a link or file
    </Button>
  );
  return (
    <Page
      title="Store"
      description="Every plugin runs in a sandbox, and reaches only what it asks for."
      actions={action}
    >
      <ProblemAlert problem={queue.data?.error} severity="warning" title="Plugins cannot be installed just now" />
      <RecentOperations />
      <Tabs
        value={Object.keys(TABS).find((tab) => tab === asked) ?? "browse"}
        onChange={(tab) => navigate(`${path}?tab=${tab ?? ""}`, { replace: true })}
        keepMounted={false}
        classNames={{ tab: classes.tab, panel: classes.panel }}
      >
        <Tabs.List>
          {Object.entries(TABS).map(([tab, { label }]) => (
            <Tabs.Tab key={tab} value={tab}>
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {Object.entries(TABS).map(([tab, { Panel }]) => (
          <Tabs.Panel key={tab} value={tab}>
            <Panel />
          </Tabs.Panel>
        ))}
      </Tabs>
      {installing.subject && <InstallDialog onClose={installing.close} />}
    </Page>
  );
}
