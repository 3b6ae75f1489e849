import type { IPublishPacket } from "mqtt";
import { decodeText } from "@glowsign/files";
import { BODY_LIMIT_BYTES, bugIn } from "@glowsign/http";
import type { Log } from "@glowsign/service";
import { err, ok, type Result, type ResultAsync, type Status, status } from "@glowsign/status";

const MOST_WAITING = 50;

export type Outcome = Result<unknown, Status>;
export type Answer = Outcome | ResultAsync<unknown, Status>;

/** Carries out commands one at a time, in the order in which they came. */
export class CommandQueue {
  private last: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  constructor(
    private readonly carryOut: (topic: string, payload: string) => Answer,
    private readonly log: Log,
  ) {}

  async take(packet: IPublishPacket): Promise<Outcome> {
    const payload = this.admit(packet);
    if (payload.isErr()) return payload;
    this.waiting++;
    const outcome = this.last
      .then<Outcome>(async () => this.carryOut(packet.topic, payload.value))
      // As in REST, a bug fails one command and not the process.
      .catch((thrown: unknown) => err(bugIn(`The command on ${packet.topic}`, thrown, this.log)))
      .finally(() => this.waiting--);
    this.last = outcome;
    return outcome;
  }

  private admit({ payload, retain }: IPublishPacket): Result<string, Status> {
    if (payload.length > BODY_LIMIT_BYTES)
      return err(status("RESOURCE_EXHAUSTED", "BODY_TOO_LARGE", "The payload is larger than the limit of 1 MB."));
    const text = decodeText(Buffer.from(payload)).trim();
    if (text === "") {
      const hint = "An empty message only clears what the broker has retained. For a button, send PRESS.";
      return err(status("INVALID_ARGUMENT", "EMPTY_COMMAND", "The payload is empty, so nothing was done.", { hint }));
    }
    if (retain) {
      const message = "A retained command is not carried out, since it would come again at each connection.";
      const hint = "Send it without the retain flag. An empty retained message on its topic clears this one.";
      return err(status("FAILED_PRECONDITION", "COMMAND_RETAINED", message, { hint }));
    }
    if (this.waiting < MOST_WAITING) return ok(text);
    const message = `${MOST_WAITING} commands are waiting already, which is the limit.`;
    return err(status("RESOURCE_EXHAUSTED", "TOO_MANY_CALLS", message, { hint: "Send them less often." }));
  }
}
