import fc from "fast-check";
import { expect, test } from "vitest";
import { misfilled } from "@glowsign/testing/damage";
import { readChart } from "./yahoo.js";

const NOW = new Date("2026-03-02T15:00:00Z");
const SECONDS = NOW.getTime() / 1000;
const RESULT = {
  meta: {
    currency: "GBp",
    priceHint: 2,
    regularMarketPrice: 102,
    regularMarketTime: SECONDS,
    previousClose: 100,
    currentTradingPeriod: { regular: { start: SECONDS - 600, end: SECONDS + 600 } },
  },
  timestamp: [SECONDS - 300, SECONDS],
  indicators: { quote: [{ close: [101, 102] }] },
};

test("a wrong value in a chart leaves a quote that can be drawn, or says that there is no price", () => {
  const property = fc.property(misfilled(RESULT), (result) => {
    let quote;
    try {
      quote = readChart({ chart: { result: [result] } }, "UP.L", NOW);
    } catch (error) {
      expect(error).toEqual(new Error("The reply has no price."));
      return;
    }
    const { price, prices, changePercent = 0, decimals } = quote;
    expect([price, changePercent, Number(price.toFixed(decimals)), ...prices].every(Number.isFinite)).toBe(true);
  });
  fc.assert(property, { numRuns: 300 });
});
