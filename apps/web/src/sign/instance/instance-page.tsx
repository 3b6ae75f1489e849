import { Button } from "@mantine/core";
import { Puzzle } from "lucide-react";
import type { ReactNode } from "react";
import { Link, useParams } from "wouter";
import type { InstanceSettingsReply, SettingsSchemaReply } from "@glowsign/api";
import { useApi } from "../../api/use-api.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { Page } from "../../ui/page.js";
import { Section } from "../../ui/section.js";
import { useTopic } from "../use-topic.js";
import { InstanceEditor } from "./instance-editor.js";

export default function InstancePage(): ReactNode {
  const { name = "" } = useParams();
  const instance = useApi<InstanceSettingsReply>(`/plugins/instances/${encodeURIComponent(name)}`, {
    refreshOn: ["settings"],
  });
  const schemas = useApi<SettingsSchemaReply>("/config/schema");
  const plugins = useTopic("plugins");

  if (instance.data && schemas.data && plugins.data) {
    const { plugin } = instance.data;
    return (
      <InstanceEditor
        instance={instance.data}
        plugin={plugins.data.plugins.find(({ id }) => id === plugin)}
        hostSchema={schemas.data.instance}
        isGone={instance.error?.code === "NOT_FOUND"}
        reload={async () => (await instance.refetch()).data}
      />
    );
  }
  const playlist = (
    <Button component={Link} href="/playlist" variant="default">
      Go to the playlist
    </Button>
  );
  return (
    <Page title={name}>
      {instance.error?.code === "NOT_FOUND" ? (
        <Section>
          <Empty icon={Puzzle} title="There is no instance of this name" action={playlist}>
            It may have been removed.
          </Empty>
        </Section>
      ) : (
        <Loaded<unknown> query={!instance.data ? instance : !schemas.data ? schemas : plugins} height={320}>
          {() => null}
        </Loaded>
      )}
    </Page>
  );
}
