import { ActionIcon, Badge, Button, Menu } from "@mantine/core";
import { Ellipsis, PackageOpen } from "lucide-react";
import type { ReactNode } from "react";
import { permissionInWords, type UpdatesReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { useApi } from "../../api/use-api.js";
import { confirm } from "../../ui/confirm.js";
import { dayAndTime } from "../../ui/dates.js";
import { Empty } from "../../ui/empty.js";
import { HubMark } from "../../ui/hub-mark.js";
import { Loaded } from "../../ui/loaded.js";
import { ProblemAlert } from "../../ui/problem-alert.js";
import { ListRow, Rows } from "../../ui/rows.js";
import { Section } from "../../ui/section.js";
import { PluginIcon } from "../plugin-icon.js";
import { useTopic } from "../use-topic.js";
import { AddToPlaylist } from "./add-to-playlist.js";

const UPDATES = "/plugins/updates";

export function Installed(): ReactNode {
  const list = useApi<UpdatesReply>(UPDATES, { refreshOn: ["plugins"] });
  const check = useAction(() => callApi("POST", `${UPDATES}/check`), { refreshes: [UPDATES] });
  return (
    <Loaded query={list}>
      {({ plugins, checked_at: checkedAt }) =>
        plugins.length === 0 ? (
          <Section>
            <Empty icon={PackageOpen} title="Only the built-in plugins">
              Those that you install are listed here, with their updates.
            </Empty>
          </Section>
        ) : (
          <Section
            title="Installed by you"
            description={checkedAt ? `Checked on ${dayAndTime(checkedAt)}` : "Not checked for updates yet"}
            actions={
              <Button variant="default" loading={check.isPending} onClick={() => check.mutate()}>
                Check for updates
              </Button>
            }
            flush
          >
            <Rows>
              {plugins.map((install) => (
                <Install key={install.id} install={install} />
              ))}
            </Rows>
          </Section>
        )
      }
    </Loaded>
  );
}

function Install({ install }: { readonly install: UpdatesReply["plugins"][number] }): ReactNode {
  const { id, version, source, permissions, previous_version: previous, available_version: available } = install;
  const isHeld = useTopic("fleet").data?.plugins.some((plugin) => plugin.id === id);
  const begin = useAction(({ route, ...terms }: { route: string; preserve_config?: boolean }) =>
    callApi("POST", `/plugins/${route}`, { plugin_id: id, ...terms }),
  );
  const remove = async (keepsSettings: boolean): Promise<void> => {
    const message = keepsSettings
      ? "Its instances stop. Their settings stay, in case you install it again."
      : "Its instances, their settings and all that they have stored are deleted.";
    if (await confirm({ title: `Remove ${id}?`, message, action: "Remove", danger: true }))
      begin.mutate({ route: "uninstall", preserve_config: keepsSettings });
  };
  const actions = (
    <>
      {available ? (
        <Button onClick={() => begin.mutate({ route: "update" })}>Update to {available}</Button>
      ) : (
        <AddToPlaylist pluginId={id} variant="default" />
      )}
      <Menu withinPortal={false} floatingStrategy="fixed">
        <Menu.Target>
          <ActionIcon variant="subtle" color="gray" size="lg" aria-label={`More for ${id}`}>
            <Ellipsis size={18} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          {previous && <Menu.Item onClick={() => begin.mutate({ route: "rollback" })}>Go back to {previous}</Menu.Item>}
          <Menu.Item color="red" onClick={() => void remove(true)}>
            Remove
          </Menu.Item>
          <Menu.Item color="red" onClick={() => void remove(false)}>
            Remove with its settings
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
    </>
  );
  const may = permissions.length > 0 ? ` It may ${permissions.map(permissionInWords).join(", ")}.` : "";
  return (
    <ListRow
      icon={<PluginIcon plugin={id} />}
      title={
        <>
          {id} <Badge color="gray">{version}</Badge>
        </>
      }
      detail={`From ${source.url ?? "a file"}.${may}`}
      actions={isHeld ? <HubMark>Held by the hub</HubMark> : actions}
    >
      <ProblemAlert problem={install.error} severity="warning" />
    </ListRow>
  );
}
