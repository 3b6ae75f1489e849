import { isObject, type JsonObject, memberOf, withMember } from "../../forms/model/json.js";

export type ScheduleKey = "schedule" | "dim_schedule";

/** What a day has of its own. Empty for one that keeps the usual hours. */
export function dayOf(settings: unknown, key: ScheduleKey, weekday: string): JsonObject {
  const day = memberOf(daysInForce(memberOf(settings, key)), weekday);
  return isObject(day) ? day : {};
}

/** Members that are undefined or blank are left out. */
export function withDay(settings: unknown, key: ScheduleKey, weekday: string, day: JsonObject): JsonObject {
  const hours = memberOf(settings, key);
  const own = Object.entries(day).filter(([, value]) => value !== undefined && value !== "");
  const days = withMember(daysInForce(hours), weekday, own.length > 0 ? Object.fromEntries(own) : undefined);
  const perDay = withMember(
    withMember(hours, "mode", undefined),
    "days",
    Object.keys(days).length > 0 ? days : undefined,
  );
  return withMember(settings, key, perDay);
}

/** Lights the sign on a day from one minute until another. If it had no schedule, the other days stay lit throughout. */
export function withLitSpan(settings: unknown, weekday: string, fromMinute: number, untilMinute: number): JsonObject {
  const isFollowed = memberOf(memberOf(settings, "schedule"), "enabled") === true;
  const alwaysOn = { enabled: true, start_time: "00:00", end_time: "00:00" };
  const followed = isFollowed ? settings : withMember(settings, "schedule", alwaysOn);
  return withDay(followed, "schedule", weekday, { start_time: timeOf(fromMinute), end_time: timeOf(untilMinute) });
}

export function timeOf(minute: number): string {
  return [Math.floor(minute / 60) % 24, minute % 60].map((part) => `${part}`.padStart(2, "0")).join(":");
}

function daysInForce(hours: unknown): unknown {
  return memberOf(hours, "mode") === "global" ? undefined : memberOf(hours, "days");
}
