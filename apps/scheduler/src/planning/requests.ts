import { err, ok, type Result, type Status, status } from "@glowsign/status";
import { nextNotification } from "./lanes/notification.lane.js";
import type { Memory, Notification, OnDemandRequest } from "./memory.js";
import type { Wish } from "./situation.js";

// What people ask for, as changes to a memory that is up to date.

const MOST_QUEUED_REQUESTS = 20;
const MOST_NOTIFICATIONS = 50;

/** The last request wins, unless it asks to queue. Those that are already queued stay. */
export function show(memory: Memory, { queue, ...wish }: Wish): Result<Memory, Status> {
  const request = { ...wish, elapsedMs: 0, carousel: {}, isWaiting: false, waitedMs: 0 };
  const [current, ...queued] = memory.onDemand;
  // The request that pushed frames have interrupted is replaced along with them.
  const stays = current?.lease ? queued.filter(({ elapsedMs, waitedMs }) => elapsedMs + waitedMs === 0) : queued;
  if (!queue || !current) return ok({ ...memory, onDemand: [request, ...stays] });
  if (queued.length < MOST_QUEUED_REQUESTS) return ok({ ...memory, onDemand: [...memory.onDemand, request] });
  return err(
    status(
      "RESOURCE_EXHAUSTED",
      "QUEUE_FULL",
      `${MOST_QUEUED_REQUESTS} requests are queued already, which is the limit.`,
      {
        hint: "Wait for some to be shown, or clear them.",
      },
    ),
  );
}

/** With `onlyModes`, requests for other modes stay. */
export function clear(memory: Memory, keepQueue: boolean, onlyModes: readonly string[] = []): Memory {
  const stays = ({ target }: OnDemandRequest, index: number): boolean =>
    (keepQueue && index > 0) || (onlyModes.length > 0 && !onlyModes.includes(target));
  return { ...memory, onDemand: memory.onDemand.filter(stays) };
}

/** Urgent ones have a limit of their own, so that a flood of others cannot keep one out. */
export function notify(memory: Memory, notification: Notification): Result<Memory, Status> {
  const { notifications } = memory;
  const index = notifications.findIndex(({ id }) => id === notification.id);
  const rivals = notifications.filter(({ id, urgent }) => urgent === notification.urgent && id !== notification.id);
  if (rivals.length >= MOST_NOTIFICATIONS) {
    return err(
      status(
        "RESOURCE_EXHAUSTED",
        "QUEUE_FULL",
        `${MOST_NOTIFICATIONS} notifications are waiting already, which is the limit.`,
        {
          hint: "Wait for some to be shown, or dismiss them.",
        },
      ),
    );
  }
  const replaced = notifications[index];
  if (!replaced) return ok({ ...memory, notifications: [...notifications, notification] });

  // With the same words it is only a progress bar that moves, so the text goes on scrolling.
  const phaseMs = replaced.message.text === notification.message.text ? replaced.phaseMs : 0;
  return ok({ ...memory, notifications: notifications.with(index, { ...notification, phaseMs }) });
}

/** By id, or all, or else the one that is on screen or would be next. */
export function dismiss(memory: Memory, which: { id?: string; all: boolean }): Memory {
  const { notifications } = memory;
  const id = which.id ?? (nextNotification(notifications, true) ?? nextNotification(notifications, false))?.id;
  return { ...memory, notifications: which.all ? [] : notifications.filter((notification) => notification.id !== id) };
}
