import type { LoggerService } from "@nestjs/common";
import { destination, type DestinationStream, type Logger, pino, stdTimeFunctions } from "pino";
import { explain, type Status } from "@glowsign/status";
import { RecentLines } from "./recent-lines.js";

type Facts = Readonly<Record<string, unknown>>;

/** Writes a JSON object a line, on standard error unless told otherwise. GLOWSIGN_LOG_LEVEL sets the least level. */
export class Log {
  /** What the API shows. A line that is added straight to these is not written out, and costs an SD card nothing. */
  readonly recent = new RecentLines();
  private readonly logger: Logger;

  constructor(service: string, output: DestinationStream = destination({ fd: 2, sync: true })) {
    const level = ["debug", "info", "warn", "error", "silent"].find((name) => name === process.env.GLOWSIGN_LOG_LEVEL);
    this.logger = pino(
      {
        level: level ?? "info",
        base: { service },
        messageKey: "message",
        timestamp: stdTimeFunctions.isoTime,
        formatters: { level: (label) => ({ level: label }) },
      },
      output,
    );
  }

  debug(event: string | Status, facts?: Facts): void {
    this.write("debug", event, facts);
  }

  info(event: string | Status, facts?: Facts): void {
    this.write("info", event, facts);
  }

  warn(event: string | Status, facts?: Facts): void {
    this.write("warn", event, facts);
  }

  error(event: string | Status, facts?: Facts): void {
    this.write("error", event, facts);
  }

  /** For Nest's own messages. What it says of a normal start is of use only when debugging. */
  forNest(): LoggerService {
    const at =
      (level: "debug" | "warn" | "error") =>
      (event: unknown): void => {
        this.write(level, String(event), event instanceof Error ? { stack: event.stack } : {});
      };
    return { log: at("debug"), warn: at("warn"), error: at("error"), fatal: at("error") };
  }

  private write(level: "debug" | "info" | "warn" | "error", event: string | Status, facts: Facts = {}): void {
    if (typeof event === "string") this.logger[level](facts, event);
    else this.logger[level]({ ...facts, reason: event.reason, hint: event.hint, origin: event.origin }, explain(event));
    if (level === "debug" && !this.logger.isLevelEnabled(level)) return;
    const { instance, ...others } = facts;
    const { message, reason, hint } =
      typeof event === "string" ? { message: event } : { ...event, message: explain(event) };
    const about = typeof instance === "string" ? instance : undefined;
    this.recent.add({ level, instance: about, message: message + inWords(others), reason, hint });
  }
}

/** A stack is left out: it is for whoever reads the process's own output. */
function inWords(facts: Facts): string {
  const told = Object.entries(facts).flatMap(([name, value]) =>
    name !== "stack" && (typeof value === "string" || typeof value === "number") ? `${name} ${value}` : [],
  );
  return told.length > 0 ? ` (${told.join(", ")})` : "";
}
