import validVersion from "semver/functions/valid.js";
import * as z from "zod";
import { membersOf } from "@glowsign/manifest";
import { NAME_PATTERN } from "@glowsign/settings";
import { stagesSchema } from "../rollouts/rollout.js";
import { BUILT_IN_VARIABLES } from "./references.js";

const DEEPEST = 32;
const MOST_NAMES = 200;

/** A record whose keys are checked apart, since zod does not say what is wrong with a key. */
function named<T extends z.ZodType>(value: T, reserved: readonly string[] = []): z.ZodRecord<z.ZodString, T> {
  return z.record(z.string(), value).superRefine((record, context) => {
    const names = Object.keys(record);
    if (names.length > MOST_NAMES) context.addIssue(`It has more than ${MOST_NAMES}, which is the limit`);
    for (const name of names) {
      const complain = (message: string): void => context.addIssue({ code: "custom", path: [name], message });
      if (!NAME_PATTERN.test(name) || name.length > 64) complain('A name has up to 64 letters, digits, "_" and "-"');
      if (reserved.includes(name)) complain("It is built in, and cannot be set");
    }
  });
}

const address = z
  .url()
  .max(2048)
  .refine((text) => !URL.parse(text)?.password, "Put the password in token, where it stays secret");

const pin = z.strictObject({
  version: z
    .string()
    .refine((text) => validVersion(text) === text, 'It has to be an exact version, such as "1.2.0"')
    .describe("The exact version."),
  repo_url: address.optional().describe("A git repository or a packed file. Left out, a registry is asked."),
  plugin_path: z.string().max(512).optional().describe("The plugin's folder in the repository."),
  registry: address.optional().describe("The registry to take it from."),
  token: z.string().max(4096).optional().describe("For a private source."),
});

export const revisionNumber = z.coerce.number().int().min(0).describe("A revision's number. 0 is none.");

export const restoreSchema = z.strictObject({
  note: z.string().trim().max(200).optional().describe("Why, for the history."),
  stages: stagesSchema.optional().describe("Stages a group's rollout. Left out, all its signs get it at once."),
  base_revision: z.int().min(0).optional().describe("Refuses the change if another revision is in force by now."),
  dry_run: z.boolean().default(false).describe("Checks it and gives the difference, but saves nothing."),
});

export const saveSchema = restoreSchema.extend({
  config: z
    .record(z.string(), z.unknown())
    .refine((config) => !isDeeperThan(DEEPEST, config), `It is nested more than ${DEEPEST} deep, which is the limit`)
    .optional()
    .describe("A JSON Merge Patch that each sign lays over its own config.json. It replaces the one before."),
  secrets: named(z.string().max(4096))
    .optional()
    .describe("Those that change, for ${secret:NAME}. An empty text removes one."),
  variables: named(z.string().max(1000), BUILT_IN_VARIABLES).optional().describe("All the texts for ${NAME}."),
  plugin_versions: named(pin).optional().describe("All the plugins that signs have to install, by id."),
});

export type RestoreRequest = z.output<typeof restoreSchema>;
export type SaveRequest = z.output<typeof saveSchema>;

function isDeeperThan(depth: number, value: unknown): boolean {
  return depth < 0 || membersOf(value).some((member) => isDeeperThan(depth - 1, member));
}
