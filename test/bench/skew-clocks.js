// Preloaded into a sign's processes, it gives them the clocks of another machine: another date, another uptime, and a
// crystal that is a little off.
const { aheadMs, uptimeMs, partsPerMillion, sinceMs } = JSON.parse(process.env.BENCH_SKEW);

const [realHrtime, realDate] = [process.hrtime.bigint, Date.now];
const realSteadyMs = () => Number(realHrtime()) / 1e6;
const driftMs = () => ((realSteadyMs() - sinceMs) * partsPerMillion) / 1e6;
const steadyMs = () => realSteadyMs() + uptimeMs + driftMs();
const originMs = steadyMs() - performance.now();

process.hrtime.bigint = () => BigInt(Math.round(steadyMs() * 1e6));
performance.now = () => steadyMs() - originMs;
Date.now = () => Math.round(realDate() + aheadMs + driftMs());
