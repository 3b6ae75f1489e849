import type { Feature } from "../move.js";
import { readTurn } from "../pace.js";

/** Both say where the web app is. */
export const welcome: Feature = {
  sections: ["web-ui-info"],
  read: (section, move) => readTurn(section, move.addInstance({ plugin: "welcome", from: [section] })),
};
