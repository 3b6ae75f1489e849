import { type Command, Option } from "commander";
import type { TestPatternReply, TestPatternsReply } from "@glowsign/api";
import { dim, table } from "../terminal/text.js";
import { addSignCommand, askSign, type SignOptions } from "./command-parts.js";
import { number } from "./value-parsers.js";

const ROUTE = "/display/test-pattern";

interface PatternOptions extends SignOptions {
  readonly duration?: number;
  readonly stop?: boolean;
}

export function addTestPatternCommand(program: Command): void {
  addSignCommand(program, "test-pattern [name]", {
    description: "Show a picture that tests the panels' wiring and colours; with no name, list them",
    examples: ["test-pattern panels", "test-pattern colors --duration 30", "test-pattern --stop"],
  })
    .option("--duration <seconds>", "how long; 0 until it is stopped (default: 600)", number)
    .addOption(new Option("--stop", "take the pattern away").conflicts("duration"))
    .action((pattern: string | undefined, options: PatternOptions) => {
      if (options.stop) {
        return askSign(
          options,
          (sign) => sign.delete(ROUTE),
          () => "No test pattern is showing now.",
        );
      }
      if (pattern === undefined) return askSign(options, (sign) => sign.get<TestPatternsReply>(ROUTE), describeAll);
      const body = { pattern, duration: options.duration };
      return askSign(options, (sign) => sign.post<TestPatternReply>(ROUTE, body), describeOne);
    });
}

function describeAll({ patterns, showing }: TestPatternsReply): string {
  return table(patterns.map(({ name, expect }) => [name === showing ? `${name} (showing)` : name, expect]));
}

function describeOne({ expect, otherwise }: TestPatternReply): string {
  const rows = [
    ["Expect", expect],
    ["If not", otherwise],
    ["To end", "glowsign test-pattern --stop"],
  ];
  return table(rows, { styles: [dim] });
}
