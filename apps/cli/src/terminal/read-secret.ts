import { text } from "node:stream/consumers";
import { remark } from "./remark.js";

/** From standard input and never an argument, since those show in the shell's history and the list of processes. */
export async function readSecret(what: string): Promise<string> {
  if (process.stdin.isTTY) remark(`Type the ${what}, then Enter and Ctrl-D.`);
  return (await text(process.stdin)).replace(/\r?\n$/, "");
}
