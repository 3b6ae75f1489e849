import { ActionIcon, Menu } from "@mantine/core";
import { ArrowDown, ArrowUp, CopyPlus, EllipsisVertical, Play, Settings2, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { InstanceSummary } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { confirm } from "../../ui/confirm.js";
import { useIsManaged } from "../fleet/use-managed.js";
import { instancePath } from "../instance-navigation.js";
import { SETTINGS_ROUTES } from "../use-settings.js";

export interface RowMenuProps {
  readonly instance: InstanceSummary;
  /** Left out at that end of the list. */
  readonly onMoveUp?: () => void;
  readonly onMoveDown?: () => void;
  readonly onAddAnother: () => void;
}

export function RowMenu({ instance: { name }, onMoveUp, onMoveDown, onAddAnother }: RowMenuProps): ReactNode {
  const isTheHubs = useIsManaged()("plugins", name);
  const show = useAction(() => callApi("POST", "/display/show", { mode: name }));
  const remove = useAction(() => callApi("DELETE", `/plugins/instances/${encodeURIComponent(name)}`), {
    refreshes: SETTINGS_ROUTES,
    done: `Removed ${name}.`,
  });
  const askToRemove = async (): Promise<void> => {
    const message = "Its settings and secrets go with it. To keep them, switch it off instead.";
    if (await confirm({ title: `Remove ${name}?`, message, action: "Remove", danger: true })) remove.mutate();
  };
  return (
    <Menu width={200}>
      <Menu.Target>
        <ActionIcon variant="subtle" color="gray" w={30} h={36} aria-label={`More for ${name}`}>
          <EllipsisVertical size={18} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item component={Link} href={instancePath(name)} leftSection={<Settings2 size={16} />}>
          Settings
        </Menu.Item>
        <Menu.Item leftSection={<Play size={16} />} onClick={() => show.mutate()}>
          Show now
        </Menu.Item>
        <Menu.Item leftSection={<CopyPlus size={16} />} onClick={onAddAnother}>
          Add another
        </Menu.Item>
        <Menu.Divider />
        <Menu.Item leftSection={<ArrowUp size={16} />} disabled={!onMoveUp} onClick={onMoveUp}>
          Move up
        </Menu.Item>
        <Menu.Item leftSection={<ArrowDown size={16} />} disabled={!onMoveDown} onClick={onMoveDown}>
          Move down
        </Menu.Item>
        <Menu.Divider />
        <Menu.Item
          color="red"
          leftSection={<Trash2 size={16} />}
          disabled={isTheHubs}
          onClick={() => void askToRemove()}
        >
          Remove
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
