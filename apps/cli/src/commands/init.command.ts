import { type Command, InvalidArgumentError } from "commander";
import type { InitOptions } from "../init/init.js";
import { addCommand, finish } from "./command-parts.js";
import { notEmpty } from "./value-parsers.js";

export function addInitCommand(program: Command): void {
  addCommand(program, "init <keys-folder>", {
    description: "Make the keys that services in containers need, unless they are there (see docs/deployment.md)",
    examples: ["init deploy/k3s/one-sign/keys", "init /keys --user 1000 --data-dir /data"],
  })
    .option("--user <id>", "give the keys to this user, and the display's to root", userId)
    .option("--data-dir <folder>", "give this folder to that user too, and keep it open to its group", notEmpty)
    .action(async (keysFolder: string, options: InitOptions) => {
      const { init } = await import("../init/init.js");
      await finish(init(keysFolder, options));
    });
}

function userId(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("It is a number, as `id -u` prints.");
  return Number(text);
}
