import * as z from "zod";
import { readIfPresent } from "@glowsign/files";
import { err, fromThrowable, ok, type Result, ResultAsync, type Status, status } from "@glowsign/status";
import { Mutex } from "./mutex.js";
import { writeWithSpare } from "./spares.js";

const FORMAT_VERSION = 1;

/** A private JSON file that is replaced whole. One that cannot be read, and had no spare, is never written over. */
export class StateFile<T extends object> {
  /** What the disk says. */
  value: T;
  damage: Status | undefined;
  private readonly mutex = new Mutex();

  /** The schema's defaults are the state of a new sign. */
  constructor(
    private readonly path: string,
    private readonly schema: z.ZodType<T>,
  ) {
    this.value = schema.parse({});
  }

  async load(): Promise<void> {
    const parse = fromThrowable((bytes: Buffer): T => {
      const json: unknown = JSON.parse(bytes.toString());
      z.object({ format_version: z.literal(FORMAT_VERSION) }).parse(json);
      return this.schema.parse(json);
    });
    const read = await readIfPresent(this.path).andThen((bytes) => (bytes ? parse(bytes) : ok(this.value)));
    if (read.isOk()) this.value = read.value;
    else
      this.damage = status("DATA_LOSS", "STATE_UNREADABLE", `${this.path} is damaged, or from a later Glowsign.`, {
        hint: "Restore it from a backup or remove it, then restart the sign.",
      });
  }

  /** Changes are made in turn, each to the outcome of the last. One that alters nothing writes nothing. */
  change(next: (value: T) => T): ResultAsync<void, Status> {
    const write = async (): Promise<Result<void, Status>> => {
      if (this.damage) return err(this.damage);
      const value = next(this.value);
      if (JSON.stringify(value) === JSON.stringify(this.value)) return ok();
      return writeWithSpare(this.path, { format_version: FORMAT_VERSION, ...value }).map(
        () => void (this.value = value),
      );
    };
    return new ResultAsync(this.mutex.run(write));
  }
}
