import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { onTestFinished } from "vitest";

/** A panel that only times its frames. It has a thread of its own, so that the mock services cannot make one look late. */
export class FrameMeter {
  private constructor(
    private readonly worker: Worker,
    readonly port: number,
  ) {}

  static async open(): Promise<FrameMeter> {
    const worker = new Worker(new URL("frame-meter.worker.js", import.meta.url));
    onTestFinished(async () => {
      await worker.terminate();
    });
    const [port] = await once(worker, "message");
    return new FrameMeter(worker, port);
  }

  /** Between the frames since the last call. */
  async takeGapsMs(): Promise<number[]> {
    this.worker.postMessage("take");
    const [timesMs] = (await once(this.worker, "message")) as [number[]];
    return timesMs.slice(1).map((ms, index) => ms - timesMs[index]!);
  }
}
