import { Button } from "@mantine/core";
import { ListVideo, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useMay } from "../../shell/session.js";
import { Empty } from "../../ui/empty.js";
import { Loaded } from "../../ui/loaded.js";
import { Page } from "../../ui/page.js";
import { Section } from "../../ui/section.js";
import { useInstanceList } from "../use-settings.js";
import { AddInstance } from "./add-instance.js";
import { PushedPages } from "./pushed-pages.js";
import { Rotation } from "./rotation.js";
import { Vegas } from "./vegas.js";

export default function PlaylistPage(): ReactNode {
  const isAdmin = useMay("admin");
  const list = useInstanceList();
  const [adding, setAdding] = useState<{ readonly plugin?: string }>();
  const names = list.data?.instances.map(({ name }) => name) ?? [];
  const add = isAdmin && (
    <Button leftSection={<Plus size={16} />} onClick={() => setAdding({})}>
      Add
    </Button>
  );
  return (
    <Page title="Playlist" description="What the sign shows, in turn." actions={names.length > 0 && add}>
      <Loaded query={list} height={280}>
        {({ instances }) => (
          <Section flush>
            {instances.length > 0 ? (
              <Rotation instances={instances} onAddAnother={(plugin) => setAdding({ plugin })} />
            ) : (
              <Empty icon={ListVideo} title="The playlist is empty" action={add}>
                Add a clock, the weather, scores or a message of your own.
              </Empty>
            )}
          </Section>
        )}
      </Loaded>
      <PushedPages />
      <Vegas instances={names} />
      <AddInstance request={adding} taken={names} onClose={() => setAdding(undefined)} />
    </Page>
  );
}
