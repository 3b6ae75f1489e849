import { hostAndPort } from "@glowsign/network";
import type { Feature } from "../move.js";
import { SWITCHED_OFF } from "../reasons.js";

export const mqtt: Feature = {
  sections: ["mqtt-notifications"],
  read(section, { sign, secrets, toDo }) {
    const { isOn } = section.at("enabled");
    if (!isOn || sign.get("mqtt.broker")) {
      section.leave(isOn ? "The sign has a broker already." : SWITCHED_OFF);
      return;
    }
    const [host, port] = [section.at("mqtt.host"), section.at("mqtt.port")];
    const broker = `mqtt://${hostAndPort(host.text ?? "localhost", Number(port.value ?? 1883))}`;
    if (!sign.set("mqtt.broker", host.isSet ? host : section.at("enabled"), broker)) return;
    sign.credit("mqtt.broker", port, section.at("enabled"));
    for (const key of ["username", "password"]) {
      const secret = secrets.child(section.key).at(`mqtt.${key}`);
      const given = secret.isSet ? secret : section.at(`mqtt.${key}`);
      // As text, so that no refusal can quote a password.
      sign.set(`mqtt.${key}`, given, String(given.value));
    }
    section.leave("Glowsign has topics of its own, and each message says how it looks.");
    toDo.push("Send notifications to the sign's own MQTT topics, or to its notify entity: see docs/home-assistant.md.");
  },
};
