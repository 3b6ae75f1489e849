import type { Problem } from "./envelope.js";

export interface FontReply {
  /** What a plugin or a setting calls it. */
  readonly name: string;
  readonly bundled: boolean;
  /** Of a line, in pixels. Null if the font cannot be read. */
  readonly height: number | null;
  /** The owner's file, such as `myfont-12.ttf`. Null for a bundled font, as is `size_bytes`. */
  readonly file: string | null;
  readonly size_bytes: number | null;
  readonly error: Problem | null;
}

export interface FontsReply {
  readonly fonts: readonly FontReply[];
  /** Why other files in the folder of fonts were left out. */
  readonly warnings: readonly Problem[];
}
