import { readFileSync, renameSync, rmSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Variables } from "@glowsign/testing/glowsign-process";
import { tempFolder } from "@glowsign/testing/temp-folder";
import type { Dice } from "./dice.js";

export type Step =
  | { readonly did: "write"; readonly path: string; readonly bytesBefore: number }
  | { readonly did: "rename"; readonly path: string; readonly from: string; readonly replaced?: string }
  | { readonly did: "sync" | "remove"; readonly path: string }
  | { readonly did: "stop" };

interface Orders {
  readonly aheadMs: number;
  /** The folder whose writes are noted. */
  readonly followed?: string;
  readonly stopAtStep?: number;
}

/** Commands gremlin.js, in each process that was started with `variables`. */
export class Gremlin {
  private orders: Orders = { aheadMs: 0 };
  private readonly folder = tempFolder({ "orders.json": this.orders });

  get variables(): Variables {
    return { NODE_OPTIONS: `--import=${new URL("gremlin.js", import.meta.url).href}`, GREMLIN_FOLDER: this.folder };
  }

  /** Since the last `follow`. */
  get steps(): Step[] {
    const lines = readFileSync(join(this.folder, "steps"), "utf8").split("\n").slice(0, -1);
    return lines.map((line) => JSON.parse(line));
  }

  setDate(aheadMs: number): void {
    this.order({ aheadMs });
  }

  follow(followed: string, stopAtStep?: number): void {
    writeFileSync(join(this.folder, "steps"), "");
    this.order({ followed, stopAtStep });
  }

  /** For when the processes have ended. Of what they had not synced, a disk may have kept any part. */
  loseUnsynced(dice: Dice): void {
    this.order({ followed: undefined, stopAtStep: undefined });
    const safeBytes = new Map<string, number>();
    let renames: Extract<Step, { did: "rename" }>[] = [];
    for (const step of this.steps) {
      if (step.did === "write" && !safeBytes.has(step.path)) safeBytes.set(step.path, step.bytesBefore);
      if (step.did === "sync") {
        safeBytes.delete(step.path);
        renames = renames.filter(({ path }) => dirname(path) !== step.path);
      }
      if (step.did === "rename") {
        if (safeBytes.has(step.from)) safeBytes.set(step.path, 0);
        renames.push(step);
      }
    }
    for (const [path, bytes] of safeBytes) {
      const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
      if (size > bytes) truncateSync(path, bytes + dice.below(size - bytes));
    }
    for (const { from, path, replaced } of renames.reverse()) {
      if (dice.below(4) === 0 || !statSync(path, { throwIfNoEntry: false })) continue;
      rmSync(from, { force: true, recursive: true });
      renameSync(path, from);
      if (replaced !== undefined) writeFileSync(path, replaced, "base64");
    }
  }

  private order(changes: Partial<Orders>): void {
    this.orders = { ...this.orders, ...changes };
    writeFileSync(join(this.folder, "next"), JSON.stringify(this.orders));
    renameSync(join(this.folder, "next"), join(this.folder, "orders.json"));
  }
}
