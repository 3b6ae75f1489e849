import { useSortable } from "@dnd-kit/sortable";
import { Text } from "@mantine/core";
import { GripVertical } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import type { InstanceSummary } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { useMay } from "../../shell/session.js";
import { HubMark } from "../../ui/hub-mark.js";
import { InstantNumber, InstantSwitch } from "../../ui/instant-inputs.js";
import { useIsManaged } from "../fleet/use-managed.js";
import { HealthDot } from "../instance-health.js";
import { instancePath } from "../instance-navigation.js";
import { PluginIcon } from "../plugin-icon.js";
import { SETTINGS_ROUTES } from "../use-settings.js";
import { useTopic } from "../use-topic.js";
import classes from "./playlist.module.css";
import { RowMenu, type RowMenuProps } from "./row-menu.js";

export function InstanceRow(props: RowMenuProps): ReactNode {
  const { name, plugin, enabled, display_duration } = props.instance;
  const isAdmin = useMay("admin");
  const health = useTopic("instances").data?.[name];
  const isManaged = useIsManaged();
  const isPartlyManaged = useTopic("fleet").data?.managed.some((pointer) => pointer.startsWith(`/plugins/${name}/`));
  const mayMove = isAdmin && !isManaged("display", "plugin_rotation_order");
  const sortable = useSortable({ id: name, disabled: !mayMove });
  const { mutateAsync: change } = useAction(
    (config: object) => callApi("POST", "/plugins/config", { plugin_id: name, config }),
    { refreshes: SETTINGS_ROUTES },
  );

  return (
    <li
      ref={sortable.setNodeRef}
      className={classes.row}
      data-enabled={enabled}
      data-dragging={sortable.isDragging}
      style={{ transform: `translateY(${sortable.transform?.y ?? 0}px)`, transition: sortable.transition }}
    >
      {mayMove && (
        <button
          type="button"
          ref={sortable.setActivatorNodeRef}
          className={classes.handle}
          aria-label={`Move ${name}`}
          {...sortable.attributes}
          {...sortable.listeners}
        >
          <GripVertical size={18} />
        </button>
      )}
      <PluginIcon plugin={plugin} size={40} />
      <div className={classes.words}>
        <div className={classes.name}>
          {isAdmin ? <Link href={instancePath(name)}>{name}</Link> : <span>{name}</span>}
          {health && <HealthDot health={health} />}
        </div>
        <Detail instance={props.instance} />
        {isManaged("plugins", name) ? <HubMark>Hub</HubMark> : isPartlyManaged && <HubMark>Hub, in part</HubMark>}
      </div>
      {isAdmin ? (
        <>
          <InstantNumber
            className={classes.duration}
            aria-label={`Seconds on screen for ${name}`}
            rightSection="s"
            rightSectionWidth={22}
            rightSectionPointerEvents="none"
            disabled={isManaged("plugins", name, "display_duration")}
            value={display_duration}
            onSave={(seconds) => change({ display_duration: seconds })}
          />
          <InstantSwitch
            aria-label={`${name} is on`}
            disabled={isManaged("plugins", name, "enabled")}
            value={enabled}
            onSave={(enabled) => change({ enabled })}
          />
          <RowMenu {...props} {...(!mayMove && { onMoveUp: undefined, onMoveDown: undefined })} />
        </>
      ) : (
        <Text size="sm" c="dimmed">
          {enabled ? `${display_duration} s` : "Off"}
        </Text>
      )}
    </li>
  );
}

/** What is wrong with it, or else its plugin and how many modes that has. */
function Detail({ instance: { name, plugin, error } }: { readonly instance: InstanceSummary }): ReactNode {
  const health = useTopic("instances").data?.[name];
  const title = useTopic("plugins").data?.plugins.find(({ id }) => id === plugin)?.name ?? plugin;
  const modes = useTopic("modes").data?.modes.filter(({ instance }) => instance === name) ?? [];
  const problem = error ?? (health?.state === "failing" ? health.last_error : null);
  if (problem) return <small data-failing>{problem.message}</small>;
  if (modes.length > 0 && modes.every(({ standing }) => standing === "empty")) return <small>Nothing to show</small>;
  return <small>{modes.length > 1 ? `${title}, ${modes.length} modes` : title}</small>;
}
