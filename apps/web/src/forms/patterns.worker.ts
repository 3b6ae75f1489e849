// A plugin's patterns run here, so that one which never ends can be stopped without the page noticing.

/** Each is a pattern and a text. The answer says of each whether they match. */
export type PatternQuestions = readonly (readonly [pattern: string, text: string])[];

function matches(pattern: string, text: string): boolean {
  // Schemas in the wild escape characters that a Unicode pattern may not, so those are read the older way.
  for (const flags of ["u", ""]) {
    try {
      return new RegExp(pattern, flags).test(text);
    } catch {
      continue;
    }
  }
  return true;
}

addEventListener("message", ({ data }: MessageEvent<PatternQuestions>) => {
  postMessage(data.map(([pattern, text]) => matches(pattern, text)));
});
