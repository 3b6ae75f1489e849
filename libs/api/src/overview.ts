import type { DisplayStatusReply } from "./display-replies.js";
import type { Problem } from "./envelope.js";
import type { HealthReply } from "./health-replies.js";
import type { MembershipReply } from "./membership-replies.js";
import type { MqttStatusReply } from "./mqtt-replies.js";
import type { InstancesReply } from "./plugin-replies.js";
import type { SettingsStatusReply } from "./settings-replies.js";

/** Something that the owner should know is wrong. */
export interface Concern {
  readonly severity: "error" | "warning";
  /** A service, an output, an instance, "settings", "MQTT" or "hub". */
  readonly subject: string;
  readonly message: string;
  readonly hint: string | null;
}

export interface Overview extends HealthReply {
  /** Null while the display is down. */
  readonly display: DisplayStatusReply | null;
  readonly concerns: readonly Concern[];
}

/** Gives a route's data, or undefined if the call fails. */
export type Get = <T>(path: string) => Promise<T | undefined>;

/** Gathers how a sign is doing. It asks only the services that are up, since a call waits for one that is not. */
export async function readOverview({ services }: HealthReply, get: Get): Promise<Overview> {
  const ask = async <T>(service: string, path: string): Promise<T | undefined> =>
    services[service]?.status === "up" ? get<T>(path) : undefined;
  const [display, settings, instances, mqtt, fleet] = await Promise.all([
    ask<DisplayStatusReply>("display", "/display/status"),
    ask<SettingsStatusReply>("store", "/config/status"),
    ask<InstancesReply>("runner", "/plugins/health"),
    get<MqttStatusReply>("/mqtt/status"),
    ask<MembershipReply>("store", "/fleet/status"),
  ]);
  const answers: Readonly<Record<string, unknown>> = { display, store: settings, runner: instances };
  const isSilent = (name: string): boolean => services[name]?.status === "down" || (name in answers && !answers[name]);
  const silent = Object.keys(services).filter(isSilent);
  const concerns = concernsIn({ silent, display, settings, instances, mqtt, fleet });
  return { display: display ?? null, services, concerns };
}

export interface Readings {
  /** The services that do not answer. */
  readonly silent: readonly string[];
  readonly display?: DisplayStatusReply;
  readonly settings?: SettingsStatusReply;
  readonly instances?: InstancesReply;
  readonly mqtt?: MqttStatusReply;
  readonly fleet?: MembershipReply;
}

export function concernsIn({ silent, display, settings, instances, mqtt, fleet }: Readings): Concern[] {
  return [
    ...silent.map(silentService),
    ...concernsOf("settings", settings?.error, settings?.warnings),
    ...concernsOf("MQTT", mqtt?.error),
    ...(fleet ? hubConcerns(fleet) : []),
    ...(display?.outputs ?? []).flatMap(({ name, error }) => concernsOf(name, error)),
    ...Object.entries(instances ?? {}).flatMap(([name, { state, last_error, warnings }]) =>
      concernsOf(name, state === "failing" ? last_error : null, warnings),
    ),
  ];
}

/** A hub that is away is only a warning, since the sign needs none to play. */
export function hubConcerns({ state, error, rejection }: MembershipReply): Concern[] {
  const refused = rejection && { ...rejection, message: `What the hub wants is not in force. ${rejection.message}` };
  const isAway = state === "connecting" && error !== null;
  return [...concernsOf("hub", isAway ? null : error, isAway ? [error] : []), ...concernsOf("hub", refused)];
}

export function silentService(name: string): Concern {
  const hint = "It is restarted by itself. If this lasts, the sign's log says why.";
  return { severity: "error", subject: name, message: `The ${name} service is not answering.`, hint };
}

function concernsOf(subject: string, error: Problem | null | undefined, warnings: readonly Problem[] = []): Concern[] {
  const as = (severity: Concern["severity"], { message, hint }: Problem): Concern => ({
    severity,
    subject,
    message,
    hint,
  });
  return [...(error ? [as("error", error)] : []), ...warnings.map((warning) => as("warning", warning))];
}
