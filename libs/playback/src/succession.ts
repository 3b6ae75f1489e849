import type { Program } from "@glowsign/proto/program";

/** In a burst of changes, those beyond this many are skipped, since each is on for only a moment. */
const MOST_WAITING = 4;

/** The program that is in force at a steady time: this one, or one that plays until it starts. */
export function programAt(program: Program, steadyMs: number): Program {
  return program.earlier && steadyMs < program.startSteadyMs ? programAt(program.earlier, steadyMs) : program;
}

/** When the next of the programs that wait takes over. */
export function nextStartAfter({ earlier, startSteadyMs }: Program, steadyMs: number): number {
  return earlier && steadyMs < startSteadyMs ? Math.min(startSteadyMs, nextStartAfter(earlier, steadyMs)) : Infinity;
}

/** A program and its earlier ones, newest first. */
function lineageOf(program: Program | undefined): Program[] {
  return program ? [program, ...lineageOf(program.earlier)] : [];
}

/** `next`, with as much of `last` as has to play before it starts. */
export function succeed(last: Program | undefined, next: Program, steadyMs: number): Program {
  if (!last || next.startSteadyMs <= steadyMs) return next;
  const lineage = lineageOf(last);
  const needed = lineage.slice(0, lineage.indexOf(programAt(last, steadyMs)) + 1).slice(-MOST_WAITING);
  const earlier = needed.reduceRight<Program | undefined>((older, each) => ({ ...each, earlier: older }), undefined);
  return { ...next, earlier };
}
