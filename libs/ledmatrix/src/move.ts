import * as z from "zod";
import { type ConfigSchema, ownSchema } from "@glowsign/manifest";
import { hostSettingsSchema, signSchema } from "@glowsign/settings";
import type { Setting } from "./setting.js";
import { Target, type Values } from "./target.js";

/** The config_schema.json of a bundled plugin. */
export type SchemaOf = (plugin: string) => ConfigSchema;

/** Reads one of LEDMatrix's sections. */
export interface Feature {
  /** What the section is called, in either layout. */
  readonly sections: readonly string[];
  read(section: Setting, move: Move): void;
}

export interface InstanceWish {
  readonly plugin: string;
  /** By default, the plugin's id. */
  readonly name?: string;
  /** The section, and any parts of it, whose `enabled` keys all have to be on. */
  readonly from: readonly [Setting, ...Setting[]];
  /** LEDMatrix's names for its screens, as in `display_durations`. By default, the section's own. */
  readonly modes?: readonly string[];
}

export interface NewInstance extends Required<InstanceWish> {
  readonly target: Target;
}

const MAX_NAME_LENGTH = 48;

/** An import under way. */
export class Move {
  readonly sign: Target;
  readonly instances: NewInstance[] = [];
  readonly toDo: string[] = [];
  private readonly schemas = new Map<string, z.ZodType>();

  /** `kept` is what stays of the sign's own settings. */
  constructor(
    readonly config: Setting,
    readonly secrets: Setting,
    kept: Values,
    private readonly schemaOf: SchemaOf,
  ) {
    this.sign = new Target(signSchema, "", kept);
  }

  addInstance({ plugin, name: wanted = plugin, from, modes = [from[0].key] }: InstanceWish): Target {
    const name = this.freeName(wanted);
    const target = new Target(this.schemaFor(plugin), `plugins.${name}.`, name === plugin ? {} : { plugin });
    // LEDMatrix runs a section only if it says so, but a part of one unless it says not.
    const switches = from.map((part) => part.at("enabled"));
    if (!switches.every(({ isOn }, index) => isOn ?? index > 0)) target.fix("enabled", false);
    target.credit("enabled", ...switches.filter(({ isOn }) => isOn !== undefined));
    // In LEDMatrix these win over a plugin's own duration.
    const durations = this.config.at("display.display_durations");
    for (const mode of modes) target.set("display_duration", durations.child(mode));
    this.instances.push({ name, plugin, from, modes, target });
    return target;
  }

  /** Switches off an instance that has nothing to show yet, and tells the owner if they had it on. */
  holdBack(instance: Target, advice: string): void {
    if (instance.get("enabled") !== false) this.toDo.push(advice);
    instance.fix("enabled", false);
  }

  /** With no underscore in it, a name cannot be taken for another instance's mode. */
  private freeName(wanted: string): string {
    const words = wanted.toLowerCase().match(/[a-z\d]+/g) ?? [];
    const base = words.join("-").slice(0, MAX_NAME_LENGTH);
    const taken = new Set(this.instances.map(({ name }) => name));
    let name = base;
    for (let number = 2; taken.has(name); number++) name = `${base}-${number}`;
    return name;
  }

  private schemaFor(plugin: string): z.ZodType {
    const known = this.schemas.get(plugin);
    if (known) return known;
    const own = z.fromJSONSchema(ownSchema(this.schemaOf(plugin))) as z.ZodObject;
    const schema = z.object({ ...own.shape, ...hostSettingsSchema.shape });
    this.schemas.set(plugin, schema);
    return schema;
  }
}
