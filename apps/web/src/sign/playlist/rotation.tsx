import {
  type Announcements,
  closestCenter,
  DndContext,
  type DragEndEvent,
  KeyboardSensor,
  type Modifier,
  PointerSensor,
  useSensor,
  useSensors,
} from "@dnd-kit/core";
import {
  arrayMove,
  SortableContext,
  sortableKeyboardCoordinates,
  verticalListSortingStrategy,
} from "@dnd-kit/sortable";
import type { ReactNode } from "react";
import type { InstanceSummary } from "@glowsign/api";
import { useMay } from "../../shell/session.js";
import { useInstant } from "../../ui/instant-inputs.js";
import { useSaveSignSettings, useSignSettings } from "../use-settings.js";
import { InstanceRow } from "./instance-row.js";
import { rotationOrder } from "./names.js";
import classes from "./playlist.module.css";

const upAndDownOnly: Modifier = ({ transform }) => ({ ...transform, x: 0 });

interface RotationProps {
  readonly instances: readonly InstanceSummary[];
  readonly onAddAnother: (plugin: string) => void;
}

/** The instances in their order, which an admin changes by dragging with a mouse, a finger or the keyboard. */
export function Rotation({ instances, onAddAnother }: RotationProps): ReactNode {
  const present = useSignSettings(useMay("admin")).data?.effective.display.plugin_rotation_order ?? [];
  const { mutateAsync: saveSettings } = useSaveSignSettings();
  const { shown: names, save } = useInstant({
    value: instances.map(({ name }) => name),
    onSave: (order) => saveSettings({ display: { plugin_rotation_order: rotationOrder(order, present) } }),
  });
  const sensors = useSensors(
    useSensor(PointerSensor),
    useSensor(KeyboardSensor, { coordinateGetter: sortableKeyboardCoordinates, scrollBehavior: "auto" }),
  );

  const indexOf = ({ id }: { readonly id: string | number }): number => names.indexOf(String(id));
  const move = (from: number, to: number): void => save(arrayMove(names, from, to));
  const drop = ({ active, over }: DragEndEvent): void => {
    if (over && over.id !== active.id) move(indexOf(active), indexOf(over));
  };
  const announcements: Announcements = {
    onDragStart: ({ active }) => `Picked up ${active.id}.`,
    onDragOver: ({ active, over }) =>
      over ? `${active.id} is at ${indexOf(over) + 1} of ${names.length}.` : undefined,
    onDragEnd: ({ active }) => `Put down ${active.id}.`,
    onDragCancel: ({ active }) => `${active.id} is back where it was.`,
  };

  return (
    <DndContext
      sensors={sensors}
      collisionDetection={closestCenter}
      modifiers={[upAndDownOnly]}
      accessibility={{ announcements }}
      onDragEnd={drop}
    >
      <SortableContext items={names} strategy={verticalListSortingStrategy}>
        <ol className={classes.rows} aria-label="Rotation">
          {names
            .flatMap((name) => instances.filter((instance) => instance.name === name))
            .map((instance, index) => (
              <InstanceRow
                key={instance.name}
                instance={instance}
                onMoveUp={index > 0 ? () => move(index, index - 1) : undefined}
                onMoveDown={index < names.length - 1 ? () => move(index, index + 1) : undefined}
                onAddAnother={() => onAddAnother(instance.plugin)}
              />
            ))}
        </ol>
      </SortableContext>
    </DndContext>
  );
}
