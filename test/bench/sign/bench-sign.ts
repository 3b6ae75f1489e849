import { expect } from "vitest";
import { lamp, operate } from "@glowsign/testing/installs";
import { GREEN } from "@glowsign/testing/test-plugins";
import { type TestSettings, TestSign, type TestSignOptions } from "@glowsign/testing/test-sign";
import { webSite } from "@glowsign/testing/web-site";

/** A sign of the usual size that shares no compile cache with the tests. It resolves once its instances run. */
export async function benchSign(
  settings: TestSettings & { plugins: object },
  options: TestSignOptions = {},
): Promise<TestSign> {
  const variables = { NODE_COMPILE_CACHE: undefined, REDIS_URL: undefined };
  const sign = await TestSign.start(settings, { width: 128, height: 32, variables, ...options });
  await sign.running(...Object.keys(settings.plugins));
  return sign;
}

/** Installs a plugin that the sign has not seen, which also starts its Redis. */
export async function installOne(sign: TestSign, id: string): Promise<void> {
  const source = await (await webSite()).publish(lamp("1.0.0", GREEN, { id }));
  expect(await operate(sign, "install-from-url", source)).toBe("completed");
}
