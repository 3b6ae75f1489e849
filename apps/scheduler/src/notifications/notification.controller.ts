import { randomBytes } from "node:crypto";
import {
  type DismissRequest,
  type DismissResponse,
  type ListNotificationsResponse,
  NotificationServiceService,
  type NotifyRequest,
  type NotifyResponse,
  type WatchNotificationsResponse,
} from "@glowsign/proto/scheduling";
import { type Call, type Reply, RpcController, type Stream } from "@glowsign/rpc";
import { ok, Result, type Status } from "@glowsign/status";
import { checkMessage } from "../cards/check-message.js";
import { Conductor } from "../conductor/conductor.js";
import { History } from "../history/history.js";
import type { Notification } from "../planning/memory.js";
import type { State } from "../planning/plan.js";
import { dismiss, notify } from "../planning/requests.js";
import { checkDuration, checkName, toSpan } from "../requests/arguments.js";

const USUAL_PATIENCE_MS = 5 * 60_000;

@RpcController(NotificationServiceService)
export class NotificationController {
  constructor(
    private readonly conductor: Conductor,
    private readonly history: History,
  ) {}

  notify(request: NotifyRequest): Reply<NotifyResponse> {
    return toNotification(request)
      .asyncAndThen((notification) =>
        this.conductor.apply(({ memory }) => notify(memory, notification)).map(() => notification),
      )
      .andTee(({ requester, urgent, message }) =>
        this.history.add(requester, urgent ? "notify urgently" : "notify", message.text),
      )
      .map(({ id }) => ({ id }));
  }

  dismiss({ id, all, requester }: DismissRequest): Reply<DismissResponse> {
    let count = 0;
    return this.conductor
      .apply(({ memory }) => {
        const after = dismiss(memory, { id, all });
        count = memory.notifications.length - after.notifications.length;
        return ok(after);
      })
      .andTee(() => this.history.add(requester, "dismiss", id))
      .map(() => ({ count }));
  }

  listNotifications(): Reply<ListNotificationsResponse> {
    return this.conductor.read().map(describeNotifications);
  }

  watchNotifications(_request: unknown, { signal }: Call): Stream<WatchNotificationsResponse> {
    return this.conductor.watch(signal, describeNotifications);
  }
}

function describeNotifications({ memory: { notifications, onAir } }: State): ListNotificationsResponse {
  return {
    notifications: notifications.map(({ id, message, urgent, durationMs, requester }) => ({
      id,
      message,
      urgent,
      held: durationMs === "endless",
      onScreen: onAir?.lane === "notification" && onAir.subject === id,
      requester,
    })),
  };
}

function toNotification(request: NotifyRequest): Result<Notification, Status> {
  const { urgent, requester } = request;
  return Result.combine([
    checkName("notification id", request.id ?? randomBytes(6).toString("hex")),
    checkMessage(request.message),
    toSpan(request.durationMs),
    checkDuration("expires_in", request.expiresInMs),
  ]).map(([id, message, durationMs, expiresInMs]) => ({
    id,
    message,
    urgent,
    durationMs,
    requester,
    elapsedMs: 0,
    phaseMs: 0,
    patienceMs: expiresInMs ?? (durationMs === "endless" ? null : USUAL_PATIENCE_MS),
  }));
}
