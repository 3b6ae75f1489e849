// Measurements as plain values, and Prometheus's text format for them.
export * from "./metric.js";
export * from "./prometheus-text.js";
