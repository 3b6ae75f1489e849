import { type Status, status } from "@glowsign/status";

// The broker's codes for a refusal: first MQTT 3.1.1's, then MQTT 5's.
const WRONG_VERSION = [1, 0x84];
const WRONG_SIGN_IN = [4, 5, 0x86, 0x87];

export function codeOf(thrown: unknown): string | number | undefined {
  return (thrown as { code?: string | number } | undefined)?.code;
}

/** A broker that has only MQTT 3.1.1 says so, or hangs up, or answers in a way that MQTT 5 cannot read. */
export function mayWantOlderVersion(thrown: unknown): boolean {
  const code = codeOf(thrown);
  return typeof code === "number" ? WRONG_VERSION.includes(code) : code === undefined || code === "ECONNRESET";
}

export function connectFailure(broker: string, cause: unknown): Status {
  const code = codeOf(cause);
  if (typeof code === "number" && WRONG_SIGN_IN.includes(code)) {
    return status("UNAUTHENTICATED", "MQTT_SIGN_IN_REFUSED", `The MQTT broker at ${broker} does not let the sign in.`, {
      hint: "Check mqtt.username and mqtt.password. Home Assistant's own broker takes one of Home Assistant's users.",
    });
  }
  if (typeof code === "string" && /CERT|SIGNATURE|ISSUER/.test(code)) {
    return status(
      "UNAVAILABLE",
      "MQTT_NOT_TRUSTED",
      `The certificate of the MQTT broker at ${broker} is not trusted.`,
      {
        cause,
        hint: "Use the name that is in the certificate. For an authority of your own, name its file in NODE_EXTRA_CA_CERTS.",
      },
    );
  }
  return status("UNAVAILABLE", "MQTT_UNREACHABLE", `Cannot connect to the MQTT broker at ${broker}.`, {
    cause,
    hint: "Check that it is running, and that mqtt.broker has its host and port, with mqtts:// only if it uses TLS.",
  });
}

export function connectionLost(broker: string, cause: unknown): Status {
  return status("UNAVAILABLE", "MQTT_CONNECTION_LOST", `The connection to the MQTT broker at ${broker} was lost.`, {
    cause,
    hint: "The sign connects again by itself. If this keeps happening, another sign may have the same mqtt.id.",
  });
}

export function topicForbidden(topic: string, cause: unknown): Status {
  return status("PERMISSION_DENIED", "MQTT_TOPIC_FORBIDDEN", `The MQTT broker does not let the sign use ${topic}.`, {
    cause,
    hint: "In the broker's access list, let the sign's user read and write its own topics and those of discovery.",
  });
}
