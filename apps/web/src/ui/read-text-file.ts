import { ProblemError } from "../api/problem-error.js";

/** `File.text` knows only UTF-8, and Windows saves in other encodings too. */
export async function readTextFile(file: File): Promise<string> {
  const bytes = new Uint8Array(await file.arrayBuffer().catch(() => unreadable(file)));
  const [first, second] = bytes;
  if (first === 0xff || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (first === 0xfe || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

function unreadable({ name }: File): never {
  const [message, hint] = [`Could not read ${name}.`, "If it has changed since you chose it, choose it again."];
  throw new ProblemError({ code: "NOT_FOUND", reason: "FILE_UNREADABLE", message, hint });
}
