import { Bell, BellOff, Eraser, type LucideIcon, MonitorPlay } from "lucide-react";
import type { CommandSummary } from "@glowsign/api";

export type CommandAction = CommandSummary["action"];

export const ACTIONS: Readonly<Record<CommandAction, { readonly label: string; readonly icon: LucideIcon }>> = {
  notify: { label: "Notify", icon: Bell },
  show: { label: "Show", icon: MonitorPlay },
  clear: { label: "Clear", icon: Eraser },
  dismiss: { label: "Dismiss", icon: BellOff },
};

export function commandName({ action, subject }: CommandSummary): string {
  if (action === "notify") return `“${subject ?? ""}”`;
  if (action === "dismiss") return `Dismiss ${subject ?? "all messages"}`;
  return action === "show" ? `Show ${subject ?? ""}` : "Clear";
}
