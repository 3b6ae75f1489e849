import type { Command } from "commander";
import { count, type DismissReply, type NotifyReply } from "@glowsign/api";
import { addSignCommand, askSign, type SignOptions } from "./command-parts.js";
import { number } from "./value-parsers.js";

interface NotifyOptions extends SignOptions {
  readonly expiresIn?: number;
}

export function addNotifyCommands(program: Command): void {
  const notify = addSignCommand(program, "notify <text...>", {
    description: "Put a message on the sign",
    examples: ["notify 'Dinner is ready' --icon bell --color orange", "notify 'Fire drill' --urgent --hold"],
  });
  addLookOptions(notify)
    .option("--expires-in <seconds>", "how long it may wait for its turn", number)
    .action((words: string[], options: NotifyOptions) => {
      const { dataDir, json, expiresIn, ...look } = options;
      const body = { ...look, text: words.join(" "), expires_in: expiresIn };
      return askSign(
        options,
        (sign) => sign.post<NotifyReply>("/notify", body),
        ({ id }) => `Sent notification ${id}.`,
      );
    });

  addSignCommand(program, "dismiss [id]", {
    description: "Take a notification away: by default, the one on the sign",
    examples: ["dismiss", "dismiss --all"],
  })
    .option("--all", "those that are waiting too")
    .action((id: string | undefined, options: SignOptions & { all?: boolean }) =>
      askSign(
        options,
        (sign) => sign.post<DismissReply>("/notify/dismiss", { id, all: options.all }),
        (dismissed) => `Dismissed ${count(dismissed.count, "notification")}.`,
      ),
    );
}

/** Each is named as the API names it. */
export function addLookOptions(command: Command): Command {
  return command
    .option("--color <colour>", "a name or #rrggbb")
    .option("--icon <name>", "a built-in icon")
    .option("--progress <percent>", "a bar beneath the text", number)
    .option("--duration <seconds>", "how long (default: long enough to read it)", number)
    .option("--hold", "keep it until it is dismissed")
    .option("--urgent", "before everything else, and on a dark sign too")
    .option("--id <name>", "replace the notification that has this id");
}
