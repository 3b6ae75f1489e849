import { useEffect, useState } from "react";
import { isSecretMask } from "@glowsign/api";
import { allFields, type Field } from "./model/field.js";
import type { Problems } from "./model/problems.js";
import type { PatternQuestions } from "./patterns.worker.js";

const PAUSE_MS = 200;
/** It includes the worker's start. A pattern that takes longer is left to the sign, which names it when it refuses. */
const LIMIT_MS = 5000;

interface Check {
  readonly key: string;
  readonly pattern: string;
  readonly text: string;
  readonly complaint: string;
}

/** The fields whose text does not match their pattern. It is known a moment after each change. */
export function usePatternProblems(root: Field): Problems {
  const checks = [...allFields(root)].flatMap(checksOf);
  const asked = JSON.stringify(checks.map(({ pattern, text }) => [pattern, text]));
  const [answer, setAnswer] = useState<{ readonly asked: string; readonly matches: readonly boolean[] }>();

  useEffect(() => {
    const questions = JSON.parse(asked) as PatternQuestions;
    if (questions.length === 0) return;
    let worker: Worker | undefined;
    const start = setTimeout(() => {
      worker = new Worker(new URL("./patterns.worker.ts", import.meta.url), { type: "module" });
      worker.onmessage = ({ data }: MessageEvent<boolean[]>) => setAnswer({ asked, matches: data });
      worker.postMessage(questions);
    }, PAUSE_MS);
    const limit = setTimeout(() => worker?.terminate(), LIMIT_MS);
    return () => {
      clearTimeout(start);
      clearTimeout(limit);
      worker?.terminate();
    };
  }, [asked]);

  const failed = checks.filter((_, index) => answer?.asked === asked && !answer.matches[index]);
  return new Map(failed.map(({ key, complaint }) => [key, complaint]));
}

function checksOf({ key, rule, value, isWritten, entries }: Field): Check[] {
  const check = (fieldKey: string, what: string, pattern: string | undefined, text: unknown): Check[] =>
    pattern && typeof text === "string" && text !== "" && !isSecretMask(text)
      ? [{ key: fieldKey, pattern, text, complaint: `${what} is not in the expected form, which is ${pattern}` }]
      : [];
  return [
    ...(isWritten ? check(key, "This", rule.textPattern, value) : []),
    ...entries.flatMap((entry) => check(entry.key, "The name", rule.freeKeys?.textPattern, entry.path.at(-1))),
  ];
}
