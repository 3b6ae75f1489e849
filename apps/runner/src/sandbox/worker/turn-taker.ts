import type { FontData } from "@glowsign/raster";
import type { Result, Status } from "@glowsign/status";
import { unavailable } from "../failures.js";
import type { CallEvent, Turn, TurnReport } from "../protocol.js";
import type { DrawTarget } from "../sandbox.js";
import { misspeltHooks, readAnswer, withinSize } from "./answers.js";
import type { Budget } from "./budget.js";
import { collectGarbageSoon } from "./collect-garbage.js";
import { type Finished, Instance } from "./instance.js";
import { Painting } from "./painting.js";
import { haltFailure, placeIn } from "./plugin-errors.js";

type Report = Omit<TurnReport, "cpuMs">;

/** A turn this long has probably left large buffers behind. */
const HEAVY_TURN_MS = 100;

/** Holds a worker's instances and unfinished paintings, and gives each turn to the one that it is for. */
export class TurnTaker {
  private readonly instances = new Map<number, Instance>();
  private readonly paintings = new Map<number, { readonly tenantId: number; readonly painting: Painting }>();

  constructor(private readonly post: (event: CallEvent) => void) {}

  async take(turn: Turn, budget: Budget): Promise<Report> {
    const report = await this.route(turn, budget);
    for (const [callId, { painting }] of this.paintings) if (!painting.isWaiting) this.paintings.delete(callId);
    if (budget.usedMs() > HEAVY_TURN_MS) collectGarbageSoon();
    return { ...report, readsTime: this.instances.get(turn.tenantId)?.readsTime };
  }

  evict(tenantId: number): void {
    for (const [callId, entry] of this.paintings) if (entry.tenantId === tenantId) this.paintings.delete(callId);
    this.instances.get(tenantId)?.machine.discard();
    this.instances.delete(tenantId);
  }

  private async route({ tenantId, callId, step, code }: Turn, budget: Budget): Promise<Report> {
    if ("job" in step && step.job.kind === "scene") {
      const { target } = step.job;
      const scene = withinSize(step.job, step.job.sceneJson);
      if (scene.isErr()) this.answer(callId, scene);
      else await this.paint(tenantId, callId, step.job.sceneJson, target, new Map());
      return {};
    }
    const painting = this.paintings.get(callId)?.painting;
    if (painting && "reply" in step) {
      await painting.resume(step.requestId, step.reply);
      return { swollen: this.instances.get(tenantId)?.machine.isSwollen };
    }

    try {
      if (code) this.instances.set(tenantId, await Instance.start(code, this.post));
    } catch (cause) {
      this.post({ type: "outcome", callId, outcome: { failure: unavailable(cause) } });
      return { spoilt: true };
    }
    const instance = this.instances.get(tenantId);
    if (!instance) throw new Error("A turn came for an instance that this worker does not hold.");
    const halted =
      "reply" in step
        ? instance.resume(callId, step.requestId, step.reply, budget)
        : step.job.kind === "scene"
          ? undefined
          : instance.begin(callId, step.job, budget);
    const ended = halted ?? instance.takeFinished(budget);

    if (!Array.isArray(ended)) {
      if (ended.why === "overran") return { overran: true, place: placeIn(ended.stack, instance.code) };
      this.post({
        type: "outcome",
        callId,
        outcome: { failure: haltFailure(ended, instance.current.job, instance.code) },
      });
      return { spoilt: true };
    }
    for (const finished of ended) await this.conclude(tenantId, finished, instance.code.fonts);
    const { machine } = instance;
    return { swollen: machine.isSwollen, memoryBytes: ended.length > 0 ? machine.usedBytes(budget) : undefined };
  }

  private async conclude(
    tenantId: number,
    { call, answer }: Finished,
    fonts: ReadonlyMap<string, FontData>,
  ): Promise<void> {
    const { id, job } = call;
    const warnings = job.kind === "load" ? misspeltHooks(answer.unwrapOr("") ?? "") : [];
    for (const warning of warnings) this.post({ type: "log", callId: id, line: ["warn", warning] });
    const hasScene = answer.isOk() && ![undefined, "null", "false"].includes(answer.value);
    if (job.kind === "render" && hasScene) await this.paint(tenantId, id, answer.value ?? "", job.target, fonts);
    else
      this.answer(
        id,
        answer.andThen((json) => readAnswer(job, json)),
      );
  }

  private paint(
    tenantId: number,
    callId: number,
    sceneJson: string,
    target: DrawTarget,
    fonts: ReadonlyMap<string, FontData>,
  ): Promise<void> {
    const painting = new Painting(callId, this.post);
    this.paintings.set(callId, { tenantId, painting });
    return painting.start(sceneJson, target, fonts);
  }

  private answer(callId: number, result: Result<unknown, Status>): void {
    this.post({
      type: "outcome",
      callId,
      outcome: result.isOk() ? { value: result.value } : { failure: result.error },
    });
  }
}
