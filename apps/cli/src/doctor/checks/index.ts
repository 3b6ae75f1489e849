import type { Check } from "../check.js";
import { fleetCheck } from "./fleet.check.js";
import { outputsCheck } from "./outputs.check.js";
import { pluginsCheck } from "./plugins.check.js";
import { redisCheck } from "./redis.check.js";
import { servicesCheck } from "./services.check.js";
import { settingsCheck } from "./settings.check.js";

/** In the order of the report. They run at the same time. */
export const CHECKS: readonly Check[] = [
  // From what everything rests on, to what rests on everything.
  settingsCheck,
  servicesCheck,
  redisCheck,
  outputsCheck,
  pluginsCheck,
  fleetCheck,
];
