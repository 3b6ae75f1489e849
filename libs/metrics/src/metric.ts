export interface Sample {
  readonly labels: Readonly<Record<string, string>>;
  readonly value: number;
}

export interface Metric {
  /** With its unit, and `_total` for a counter: `glowsign_plugin_cpu_seconds_total`. */
  readonly name: string;
  readonly help: string;
  readonly type: string;
  readonly samples: Sample[];
}

/** A count that only grows, from when its process started. A number stands for one sample with no labels. */
export function counter(name: string, help: string, samples: number | Sample[]): Metric {
  return { ...gauge(name, help, samples), type: "counter" };
}

export function gauge(name: string, help: string, samples: number | Sample[]): Metric {
  return {
    name,
    help,
    type: "gauge",
    samples: typeof samples === "number" ? [{ labels: {}, value: samples }] : samples,
  };
}
