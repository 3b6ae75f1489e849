import { Button } from "@mantine/core";
import { Link2 } from "lucide-react";
import type { ReactNode } from "react";
import type { RedisReply } from "@glowsign/api";
import { useApi } from "../../api/use-api.js";
import { PageTabs } from "../../ui/page-tabs.js";
import { Page } from "../../ui/page.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { useDialog } from "../../ui/use-dialog.js";
import { Browse } from "./browse.js";
import { InstallDialog } from "./install-dialog.js";
import { Installed } from "./installed.js";
import { OperationHistory, RecentOperations } from "./operations.js";
import { Registries } from "./registries.js";

export default function StorePage(): ReactNode {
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
      <PageTabs
        tabs={[
          { name: "Browse", content: <Browse /> },
          { name: "Installed", content: <Installed /> },
          { name: "Registries", content: <Registries /> },
          { name: "History", content: <OperationHistory /> },
        ]}
      />
      {installing.subject && <InstallDialog onClose={installing.close} />}
    </Page>
  );
}
