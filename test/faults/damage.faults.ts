import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { filesUnder } from "@glowsign/testing/installs";
import type { Dice } from "./dice.js";
import type { Fault, FaultRun } from "./fault-run.js";

type Harm = (bytes: Buffer, dice: Dice) => Buffer;

const overwrite =
  (byteOf: (dice: Dice) => number): Harm =>
  (bytes, dice) => {
    const from = dice.below(bytes.length);
    return Buffer.from(bytes.map((byte, at) => (at >= from && at < from + 32 ? byteOf(dice) : byte)));
  };
const empty: Harm = () => Buffer.alloc(0);
const zero = overwrite(() => 0);
const cutShort: Harm = (bytes, dice) => bytes.subarray(0, dice.below(bytes.length - 1));
const flipABit: Harm = (bytes, dice) => {
  const place = dice.below(bytes.length);
  return Buffer.from(bytes.map((byte, at) => (at === place ? byte ^ (1 << dice.below(8)) : byte)));
};
const BLUNT = [empty, zero, cutShort, overwrite((dice) => dice.below(256))];

/** In these, a flipped bit can be as good as an edit by hand. */
const EDITABLE = /config\.json$|^format\.json$/;
/** The changes that have no second copy, by where they are. */
const ONLY_COPIES = {
  upload: /^uploads\//,
  font: /^fonts\//,
  page: /records\/pages/,
  "timed request": /records\/timed/,
  "plugin's storage": /records\/plugin_keeper/,
};

/** Files that differ only in a hash or a number are of one kind. */
const kindOf = (path: string): string => path.replace(/(?<=compile-cache\/).*|[0-9a-f]{8,}|\d+/g, "*");

export function kindsOfFile({ sign }: FaultRun): string[] {
  return [...new Set([...filesUnder(sign.dataDir).keys()].map(kindOf))].filter((kind) => !kind.endsWith(".tmp")).sort();
}

/** While the sign is off, since that is when a file is next read. */
export function damage(...kinds: string[]): Fault {
  return {
    name: `damage ${kinds.join(", ")}`,
    hitsDisplay: true,
    inflict: async (run) => {
      const { sign, busy, dice } = run;
      await sign.process.stop();
      const files = filesUnder(sign.dataDir);
      for (const [path, bytes] of [...files].filter(([each]) => kinds.includes(kindOf(each)))) {
        const harm = dice.pick(EDITABLE.test(path) ? BLUNT : [...BLUNT, flipABit]);
        writeFileSync(join(sign.dataDir, path), harm(bytes, dice));
        for (const [change, place] of Object.entries(ONLY_COPIES))
          if (place.test(path)) busy.writeOff(busy.change(change));
      }
      await sign.restart();
      if (kinds.includes("config.json")) await mendSettings(run, files.get("config.json")!);
    },
  };
}

/** What could be a mistake in the owner's own edit is left for them to mend. Meanwhile nothing may be lost. */
async function mendSettings({ sign, busy }: FaultRun, sound: Buffer): Promise<void> {
  const path = join(sign.dataDir, "config.json");
  await busy.expectNothingLost();
  const left = readFileSync(path);
  expect(left.length > 0 && !left.includes(0), "what cannot be a typo has been mended").toBe(true);
  writeFileSync(path, sound);
}
