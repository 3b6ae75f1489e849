import { setTimeout as sleep } from "node:timers/promises";
import { type OperationReply, permissionInWords, type UpdatesReply } from "@glowsign/api";
import { err, isCode, ok, type Result, type Status, status } from "@glowsign/status";
import type { SignClient } from "../sign/sign.client.js";
import { confirm } from "../terminal/confirm.js";
import { reportFailure } from "../terminal/report-failure.js";
import { oneLine } from "../terminal/text.js";

const POLL_MS = 100;
/** An operation outlives a restart of the store, so its follower should too. */
const LONGEST_OUTAGE_MS = 30_000;
const BAR_CELLS = 24;

/** Shows an operation's progress on standard error until it ends. Ctrl-C cancels it. */
export async function followOperation(
  sign: SignClient,
  id: string,
  { yes }: { readonly yes?: boolean },
): Promise<Result<OperationReply, Status>> {
  const path = `/plugins/operation/${encodeURIComponent(id)}`;
  const bar = new ProgressBar();
  const cancel = (): void => void sign.post(`${path}/cancel`).match(() => undefined, reportFailure);
  process.once("SIGINT", cancel);
  try {
    let answeredAtMs = performance.now();
    for (;;) {
      await sleep(POLL_MS);
      const reply = await sign.get<OperationReply>(path);
      if (reply.isErr()) {
        if (reply.error.code === "UNAVAILABLE" && performance.now() - answeredAtMs < LONGEST_OUTAGE_MS) continue;
        return reply;
      }
      answeredAtMs = performance.now();
      const operation = reply.value;
      if (operation.ended_at !== null) return outcomeOf(operation);
      if (operation.step !== "consent") {
        bar.show(operation);
        continue;
      }
      bar.clear();
      const decided = await (
        await consents(sign, operation, yes)
      ).asyncAndThen((agrees) => sign.post(`${path}/${agrees ? "consent" : "cancel"}`));
      if (decided.isErr()) return err(decided.error);
    }
  } finally {
    process.off("SIGINT", cancel);
    bar.clear();
  }
}

/** With no one to ask, a first install goes on. A new version of an installed plugin is left waiting. */
async function consents(sign: SignClient, operation: OperationReply, yes = false): Promise<Result<boolean, Status>> {
  const { id, asks } = operation;
  const { stdin, stderr } = process;
  for (const { plugin_id, permission } of asks)
    stderr.write(`${oneLine(`"${plugin_id}" asks to ${permissionInWords(permission)}.`)}\n`);
  if (yes || (!stdin.isTTY && (await isFirstInstall(sign, operation)))) return ok(true);
  if (!stdin.isTTY)
    return err(
      status("FAILED_PRECONDITION", "CONSENT_NEEDED", "The new version asks for more, so it waits for your consent.", {
        hint: `Run the command again with --yes, or \`glowsign plugin cancel ${id}\`.`,
      }),
    );
  return ok(await confirm("Allow that?"));
}

function isFirstInstall(sign: SignClient, { plugin_id, asks }: OperationReply): Promise<boolean> {
  const changed = [plugin_id, ...asks.map((ask) => ask.plugin_id)];
  return sign
    .get<UpdatesReply>("/plugins/updates")
    .map(({ plugins }) => !plugins.some(({ id }) => changed.includes(id)))
    .unwrapOr(false);
}

function outcomeOf(operation: OperationReply): Result<OperationReply, Status> {
  if (operation.status === "completed") return ok(operation);
  if (!operation.error) return err(status("CANCELLED", "OPERATION_CANCELLED", `The ${operation.kind} was cancelled.`));
  const { code, reason, message, hint } = operation.error;
  return err({ code: isCode(code) ? code : "UNKNOWN", reason, message, hint: hint ?? undefined });
}

/** One line that is drawn again on a terminal; elsewhere, a line for each step. */
class ProgressBar {
  private shown = "";

  show({ step, progress, error }: OperationReply): void {
    const { stderr } = process;
    const filled = Math.round((progress / 100) * BAR_CELLS);
    const why = error ? `: ${oneLine(error.message)}` : "";
    const line = `[${"#".repeat(filled).padEnd(BAR_CELLS, "-")}] ${`${progress}`.padStart(3)}% ${step}${why}`;
    if (line === this.shown) return;
    this.shown = line;
    stderr.write(stderr.isTTY ? `\r\x1b[K${line.slice(0, (stderr.columns || 80) - 1)}` : `${line}\n`);
  }

  clear(): void {
    if (process.stderr.isTTY && this.shown) process.stderr.write("\r\x1b[K");
    this.shown = "";
  }
}
