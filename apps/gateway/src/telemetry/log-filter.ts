import * as z from "zod";
import type { LogEntryReply } from "@glowsign/api";
import { SERVICE_NAMES } from "@glowsign/rpc";

export const levelSchema = z.enum(["debug", "info", "warn", "error"]);

export const logFilterSchema = z.object({
  level: levelSchema.default("debug").describe("The least level."),
  service: z.enum(SERVICE_NAMES).optional().describe("Only this service's lines."),
  instance: z.string().min(1).optional().describe("Only the lines from or about this instance."),
  text: z.string().max(200).default("").describe("Only the lines that have this in them, in either case."),
  limit: z.coerce.number().int().min(1).max(5000).default(500).describe("At most this many of the newest lines."),
});

export type LogFilter = z.output<typeof logFilterSchema>;

export function passes(line: LogEntryReply, { level, instance, text }: LogFilter): boolean {
  const wanted = text.toLowerCase();
  return (
    levelSchema.options.indexOf(line.level) >= levelSchema.options.indexOf(level) &&
    (instance === undefined || line.instance === instance) &&
    [line.message, line.reason, line.hint, line.instance].some((part) => part?.toLowerCase().includes(wanted))
  );
}
