import { Command } from "commander";
import { describe, expect, it } from "vitest";
import { glowsign } from "@glowsign/testing/glowsign-process";
import { COMMANDS } from "./index.js";

/** They run until they are stopped, or only write files and say so. `plugin render` has `--format json`. */
const PRINT_NO_DATA = [
  ...["up", "serve", "fleet serve", "spectrum", "plugin dev"],
  ...["init", "plugin new", "plugin types", "plugin render", "plugin registry make"],
];

/** Every command by its words, each with an action that only notes that it ran. */
function commandTree() {
  const ran: string[] = [];
  const program = new Command("glowsign").exitOverride();
  for (const addTo of COMMANDS) addTo(program);
  const below = (parent: Command, words: readonly string[]): [string, Command][] =>
    parent.commands.flatMap((command) => {
      const own = [...words, command.name()];
      if (command.commands.length === 0) command.action(() => void ran.push(own.join(" ")));
      return [[own.join(" "), command], ...below(command, own)];
    });
  return { program, ran, commands: new Map(below(program, [])) };
}

/** The arguments of each example in a command's help, as a shell would pass them. */
function examplesOf(command: Command): string[][] {
  let help = "";
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  const lines = /^Examples?:\n(.*)/ms.exec(help)?.[1]?.trim().split("\n") ?? [];
  return lines.map((line) => {
    const words = line.replace(/^.*?glowsign /, "").match(/'[^']*'|"[^"]*"|\S+/g)!;
    const end = words.findIndex((word) => /^[<>|]$/.test(word));
    return words.slice(0, end < 0 ? undefined : end).map((word) => word.replace(/^(['"])(.*)\1$/, "$2"));
  });
}

describe("each command", () => {
  it("has examples in its help, which it accepts", () => {
    for (const [name, command] of commandTree().commands) {
      const examples = examplesOf(command);
      expect(examples, name).not.toEqual([]);
      for (const words of examples) {
        const { program, ran } = commandTree();
        program.parse(words, { from: "user" });
        expect(ran, words.join(" ")).toEqual([expect.stringMatching(`^${name}`)]);
      }
    }
  });

  it("refuses an empty argument, unless that has a meaning", () => {
    const takingEmpty = [...commandTree().commands].flatMap(([name, { registeredArguments }]) =>
      registeredArguments
        .filter(({ variadic, parseArg }) => !variadic && !parseArg)
        .map((argument) => `${name}: ${argument.name()}`),
    );
    expect(takingEmpty).toEqual(["fleet sign rename: name", "fleet config variable: value"]);
  });

  it("that prints data has --json", () => {
    const without = [...commandTree().commands]
      .filter(([, { commands, options }]) => commands.length === 0 && !options.some(({ long }) => long === "--json"))
      .map(([name]) => name);
    expect(without.sort()).toEqual(PRINT_NO_DATA.toSorted());
  });

  it.each([
    [0, "plugin --help"],
    [1, "import ledmatrix missing.json"],
    [2, "spectrum --bars many"],
    [2, "cache"],
    [2, "init "],
    [2, "show clock --skip-when-dark"],
    [3, "spectrum"],
  ])("exits with %i for `%s`, and sends no colour down a pipe", async (wanted, words) => {
    const { code, stdout, stderr } = await glowsign(words.split(" "), { FORCE_COLOR: "1", NO_COLOR: undefined });
    expect({ code, isResult: stdout !== "", isComplaint: stderr !== "" }).toEqual({
      code: wanted,
      isResult: wanted === 0,
      isComplaint: wanted !== 0,
    });
    expect(stdout + stderr).not.toContain("\x1b");
  });
});
