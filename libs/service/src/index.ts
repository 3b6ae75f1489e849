// What every service is started with: its clock, log, meters and environment, and the health service.
import "reflect-metadata";

export * from "./clock.js";
export * from "./environment.js";
export { HealthController } from "./health.controller.js";
export * from "./lifecycle.js";
export * from "./log.js";
export * from "./meters.js";
export * from "./service.module.js";
export * from "./start-service.js";
