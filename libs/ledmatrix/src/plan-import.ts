import type { CarriedSetting, ImportPlan } from "@glowsign/api";
import { FORMAT_VERSION, isRecord } from "@glowsign/settings";
import { FEATURES } from "./features/index.js";
import { Move, type SchemaOf } from "./move.js";
import type { LedMatrixFiles } from "./read-files.js";
import { secretReason, usualReason } from "./reasons.js";
import { Setting } from "./setting.js";
import { readOrder } from "./sign/order.js";
import { readSign, SIGN_SECTIONS } from "./sign/sections.js";
import { readSync } from "./sign/sync.js";
import type { Values } from "./target.js";

export interface PlannedImport {
  readonly plan: ImportPlan;
  /** The whole of the new config.json. */
  readonly config: Values;
}

/** `current` is the sign's config.json, which has to be valid. What LEDMatrix has no say in stays as it is there. */
export function planImport(files: LedMatrixFiles, current: Values, schemaOf: SchemaOf): PlannedImport {
  const { plugins: replaced, format_version, ...kept } = current;
  const move = new Move(new Setting(files.config), new Setting(files.secrets), kept, schemaOf);
  readSign(move);
  readSync(move);
  for (const section of move.config.entries())
    FEATURES.find(({ sections }) => sections.includes(section.key))?.read(section, move);
  readOrder(move);

  const instances = move.instances.map(({ name, plugin, from, target }) => ({
    name,
    plugin,
    enabled: target.get("enabled") !== false,
    from: from.at(-1)?.name ?? "",
  }));
  const plugins = Object.fromEntries(move.instances.map(({ name, target }) => [name, target.values]));
  if (!instances.some(({ enabled }) => enabled)) {
    const name = "clock" in plugins ? "standby-clock" : "clock";
    instances.push({ name, plugin: "clock", enabled: true, from: "" });
    plugins[name] = { plugin: "clock" };
  }

  const account = accountFor(move);
  return {
    config: { format_version: format_version ?? FORMAT_VERSION, ...move.sign.values, plugins },
    plan: {
      sections: SIGN_SECTIONS.filter((section) => account.carried.some(({ to }) => `${to}.`.startsWith(`${section}.`))),
      instances,
      replaced_instances: isRecord(replaced) ? Object.keys(replaced) : [],
      to_do: move.toDo,
      ...account,
    },
  };
}

function accountFor({ config, secrets }: Move): Pick<ImportPlan, "carried" | "left_behind"> {
  const carried: CarriedSetting[] = [];
  const left = new Map<string, string[]>();
  for (const [prefix, fates] of [
    ["", config.fates(usualReason)],
    ["secrets:", secrets.fates(secretReason)],
  ] as const) {
    for (const [{ name }, fate] of fates) {
      if ("to" in fate) carried.push({ from: prefix + name, to: fate.to });
      else if (!left.get(fate.reason)?.push(prefix + name)) left.set(fate.reason, [prefix + name]);
    }
  }
  // The rarest reasons are the ones about the owner's own choices, so they come first.
  const left_behind = Array.from(left, ([reason, settings]) => ({ reason, settings }));
  return { carried, left_behind: left_behind.sort((a, b) => a.settings.length - b.settings.length) };
}
