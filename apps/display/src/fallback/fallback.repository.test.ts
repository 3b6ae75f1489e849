import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Setup } from "@glowsign/proto/broadcast";
import { damaged } from "@glowsign/testing/damage";
import { failureOf, ServiceBench, valueOf } from "@glowsign/testing/services";
import { FallbackRepository } from "./fallback.repository.js";

test("a saved fallback comes back whole, or is refused however it is damaged", async () => {
  const { environment } = new ServiceBench();
  const repository = new FallbackRepository(environment);
  const setup = Setup.create({
    displayJson: "{}",
    settingsKey: "key",
    fallback: { program: { width: 64, height: 32 } },
  });
  valueOf(await repository.write(setup, []));
  expect(valueOf(await repository.readSetup())).toEqual(setup);

  const path = join(environment.dataDir, "display", "fallback.bin");
  const whole = readFileSync(path);
  await fc.assert(
    fc.asyncProperty(damaged(whole), async (bytes) => {
      fc.pre(!bytes.equals(whole));
      writeFileSync(path, bytes);
      expect(failureOf(await repository.readSetup()).reason).toBe("FALLBACK_UNREADABLE");
    }),
  );
});
