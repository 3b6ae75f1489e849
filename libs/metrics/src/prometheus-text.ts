import type { Metric, Sample } from "./metric.js";

export const PROMETHEUS_MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8";

/** Metrics of the same name are written as one, since Prometheus refuses a name that is described twice. */
export function toPrometheusText(metrics: readonly Metric[]): string {
  const byName = new Map<string, string[]>();
  for (const { name, help, type, samples } of metrics) {
    const lines = byName.get(name) ?? [`# HELP ${name} ${escaped(help)}\n`, `# TYPE ${name} ${type}\n`];
    for (const sample of samples) lines.push(lineOf(name, sample));
    byName.set(name, lines);
  }
  return [...byName.values()].flat().join("");
}

function lineOf(name: string, { labels, value }: Sample): string {
  const pairs = Object.entries(labels).map(([label, text]) => `${label}="${escaped(text).replaceAll('"', '\\"')}"`);
  const number = Math.abs(value) === Infinity ? `${value < 0 ? "-" : "+"}Inf` : String(value);
  return `${name}${pairs.length > 0 ? `{${pairs.join(",")}}` : ""} ${number}\n`;
}

function escaped(text: string): string {
  return text.replaceAll("\\", "\\\\").replaceAll("\n", "\\n");
}
