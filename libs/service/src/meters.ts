import { gauge, type Metric } from "@glowsign/metrics";

/** What a service measures. Its parts keep plain counts, which become metrics only when they are asked for. */
export class Meters {
  private readonly readers: (() => Metric[])[] = [];

  add(read: () => Metric[]): void {
    this.readers.push(read);
  }

  read(): Metric[] {
    return this.readers.flatMap((read) => read());
  }
}

/** Several services have queues, and they share this metric. */
export function queueDepth(queue: string, value: number): Metric {
  return gauge("glowsign_queue_depth", "What is in a queue, with whatever is under way.", [
    { labels: { queue }, value },
  ]);
}
