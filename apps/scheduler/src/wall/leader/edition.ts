import { clipsIn, clipsNamedBy, withAlternates } from "@glowsign/playback";
import type { Program } from "@glowsign/proto/program";
import type { Layout } from "../../planning/layout.js";
import { playsAlike } from "./plays-alike.js";

/** What the followers are given. */
export interface WallEdition {
  /** Planned for the whole wall. */
  readonly program: Program;
  readonly layout: Layout;
  /** Every clip that it names at any width, with its bytes if they are at hand. */
  readonly clips: ReadonlyMap<string, Buffer | undefined>;
}

/** `last` itself, if the followers would learn nothing from the new program. */
export function editionAfter(
  last: WallEdition | undefined,
  program: Program,
  layout: Layout,
  bytesOf: (hash: string) => Buffer | undefined,
): WallEdition {
  const hasNewBytes = last && [...last.clips].some(([hash, bytes]) => !bytes && bytesOf(hash));
  if (last?.layout === layout && !hasNewBytes && playsAlike(last.program, program)) return last;
  const hashes = clipsIn(program)
    .flatMap(withAlternates)
    .map(({ hash }) => hash);
  return { program, layout, clips: new Map(hashes.map((hash) => [hash, bytesOf(hash) ?? last?.clips.get(hash)])) };
}

export function clipsOfView({ clips }: WallEdition, view: Program): Map<string, Buffer | undefined> {
  return new Map([...clipsNamedBy(view)].map((hash) => [hash, clips.get(hash)]));
}
