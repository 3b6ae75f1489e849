import type { ModesReply, ModeStanding, NotificationsReply, OnDemandInfo, QueueReply } from "@glowsign/api";
import { fromMessage, fromWish, seconds, secondsOrNull } from "@glowsign/http";
import {
  type ListModesResponse,
  type ListNotificationsResponse,
  type OnDemandState,
  Standing,
} from "@glowsign/proto/scheduling";

const STANDINGS: Readonly<Record<Standing, ModeStanding>> = {
  [Standing.UNSPECIFIED]: "empty",
  [Standing.READY]: "ready",
  [Standing.DISABLED]: "disabled",
  [Standing.LOADING]: "loading",
  [Standing.FAILING]: "failing",
  [Standing.EMPTY]: "empty",
  [Standing.OUT_OF_HOURS]: "out-of-hours",
};

export function toOnDemandInfo(state: OnDemandState | undefined): OnDemandInfo {
  if (!state?.active) return { active: false };
  const { mode, durationMs, elapsedMs } = state.active;
  return {
    active: true,
    mode,
    duration: secondsOrNull(durationMs),
    elapsed: seconds(elapsedMs),
    remaining: secondsOrNull(durationMs - elapsedMs),
    pinned: durationMs === Infinity,
  };
}

export function toQueue(state: OnDemandState | undefined): QueueReply {
  return { queue: state?.queue.map(fromWish) ?? [] };
}

export function toModes({ modes }: ListModesResponse): ModesReply {
  return {
    modes: modes.map(({ name, instance, standing, live, durationMs = Infinity }) => ({
      name,
      instance,
      standing: STANDINGS[standing],
      live,
      duration: secondsOrNull(durationMs),
    })),
  };
}

export function toNotifications({ notifications }: ListNotificationsResponse): NotificationsReply {
  return {
    notifications: notifications.map(({ id, message, urgent, held, onScreen, requester }) => ({
      id,
      ...fromMessage(message),
      urgent,
      hold: held,
      on_screen: onScreen,
      requester,
    })),
  };
}
