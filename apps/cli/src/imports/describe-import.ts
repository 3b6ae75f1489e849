import { count, type ImportPlan, type ImportReply } from "@glowsign/api";
import { bold, dim, green, oneLine, table, yellow } from "../terminal/text.js";

const WIDTH = 100;
const INDENT = "    ";

/** What the owner has to act on comes last, where it stays in sight. */
export function describePlan(plan: ImportPlan): string {
  const { sections, instances, replaced_instances, carried, left_behind, to_do } = plan;
  const rows = instances.map(({ name, plugin, enabled, from }) => [
    name,
    plugin,
    enabled ? "on" : "off",
    from || "(added, so that something plays)",
  ]);
  const leftCount = left_behind.reduce((sum, { settings }) => sum + settings.length, 0);
  return [
    part(
      `Cannot come over: ${count(leftCount, "setting", "settings")}`,
      left_behind.flatMap(({ reason, settings }) => [
        `  ${oneLine(reason)}`,
        ...wrapped(settings).map((line) => dim(line)),
      ]),
    ),
    part(`Comes over: ${count(carried.length, "setting", "settings")}`, [
      ...wrapped(sections, "  "),
      "",
      table(rows, { head: ["Instance", "Plugin", "State", "From"] }).replace(/^/gm, "  "),
    ]),
    part("Instances that give way", wrapped(replaced_instances, "  ")),
    part(
      "Left for you to do",
      to_do.map((task) => `  ${yellow("*")} ${oneLine(task)}`),
    ),
  ]
    .filter(Boolean)
    .join("\n\n");
}

export function describeOutcome({ applied, copy }: ImportReply): string {
  if (!applied) return "Nothing was changed. Run it again without --dry-run to import.";
  return `${green("Imported.")}${copy ? ` The settings from before are in the data folder, as ${oneLine(copy)}.` : ""}`;
}

function part(heading: string, lines: readonly string[]): string {
  return lines.length > 0 ? [bold(heading), ...lines].join("\n") : "";
}

function wrapped(names: readonly string[], indent = INDENT): string[] {
  const lines: string[] = [];
  for (const name of names.map(oneLine)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + name.length + 2 <= WIDTH) lines.splice(-1, 1, `${last}  ${name}`);
    else lines.push(indent + name);
  }
  return lines;
}
