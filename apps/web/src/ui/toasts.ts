import { notifications } from "@mantine/notifications";
import type { Problem } from "@glowsign/api";
import { withCode } from "./with-code.js";

const CLOSE = { closeButtonProps: { "aria-label": "Dismiss" } };

export function toastDone(message: string): void {
  notifications.show({ ...CLOSE, message, color: "green", role: "status" });
}

export function toastProblem({ message, hint }: Pick<Problem, "message" | "hint">): void {
  const text = hint ? { title: message, message: withCode(hint) } : { message };
  notifications.show({ ...CLOSE, ...text, color: "red", autoClose: 10_000 });
}
