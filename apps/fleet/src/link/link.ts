import type { Sign, SignStatus } from "../signs/sign.js";
import type { Layer } from "../wanted/revision.js";
import type { SignStream } from "./sign-stream.js";

/** A sign that this replica has let in. Nothing here outlasts the stream, or is missed when it ends. */
export interface Link {
  readonly stream: SignStream;
  sign: Sign;
  /** As this stream last wrote it. */
  status: SignStatus;
  overrides?: Layer;
  /** Of the wanted state that the sign was last sent, or ran when it called. */
  wantedId: string;
  /** The commands that it was sent and has yet to answer, with their expiries. */
  readonly unanswered: Map<string, number>;
  /** Until when, on the steady clock, someone wants its picture and its log. */
  readonly watchedUntilMs: { picture: number; log: number };
}

/** This replica's, by the sign's id. */
export class Links extends Map<string, Link> {}
