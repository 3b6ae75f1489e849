import { relative, sep } from "node:path";
import { packageFacts, packagePath } from "@glowsign/files";
import { MANIFEST_FILE, SCHEMA_FILE, SDK_VERSION, settingsTypeOf, TYPES_FILE } from "@glowsign/manifest";

const SCHEMA = {
  $schema: "http://json-schema.org/draft-07/schema#",
  type: "object",
  properties: {
    name: { title: "Name", description: "Whom to greet.", type: "string", maxLength: 60, default: "world" },
    color: { title: "Colour", description: "For the name.", type: "string", format: "color", default: "#ffb000" },
  },
};

/** The sandbox is neither Node nor a browser, so it has neither's types. The tests run in Node, and are left out. */
const TSCONFIG = {
  compilerOptions: {
    target: "es2023",
    lib: ["es2023"],
    types: ["glowsign/globals"],
    module: "preserve",
    strict: true,
    noEmit: true,
    skipLibCheck: true,
  },
  exclude: ["node_modules", "**/*.test.*"],
};

const ENTRY = `import { column, definePlugin, marquee, text } from "glowsign/sdk";
import type { Settings } from "./settings.generated.js";

export default definePlugin<Settings>({
  render: ({ config, height }) =>
    column([text("Hello"), marquee(text(config.name, { color: config.color, scale: height >= 64 ? 2 : 1 }))], {
      gap: 3,
    }),

  fields: ({ config }) => ({ greeting: \`Hello, \${config.name}\` }),
});
`;

/** JavaScript, since Node 20 does not run TypeScript. */
const TEST = `import assert from "node:assert/strict";
import { test } from "node:test";
import { runPlugin } from "glowsign/testing";

const plugin = new URL(".", import.meta.url);

test("greets whom the settings name, in their colour", async () => {
  const run = await runPlugin(plugin, { config: { name: "Ada", color: "#00ff00" } });
  assert.deepEqual(run.texts, ["Hello", "Ada"]);
  assert.deepEqual(run.fields, { greeting: "Hello, Ada" });
  assert.ok(run.screen().frame().colors().includes("#00ff00"));
});

test("fits every usual sign", async () => {
  for (const size of ["64x32", "128x32", "128x64", "256x64"]) {
    const run = await runPlugin(plugin, { size });
    assert.deepEqual(run.screen().flaws, [], size);
  }
});
`;

/** A plugin that works as it is, by file name. */
export function starterFiles(id: string): Record<string, string> {
  const name = id.charAt(0).toUpperCase() + id.slice(1).replace(/[-_]+/g, " ");
  const version = "0.1.0";
  // Relative, as npm itself writes one: this file is published, and should not name its author's home folder.
  const glowsignPath = relative(id, packagePath()).split(sep).join("/");
  return {
    [MANIFEST_FILE]: json({
      id,
      name,
      version,
      description: "Says hello.",
      sdk: `>=${SDK_VERSION}`,
      permissions: { network: [] },
    }),
    [SCHEMA_FILE]: json(SCHEMA),
    [TYPES_FILE]: settingsTypeOf(SCHEMA),
    "index.ts": ENTRY,
    "index.test.js": TEST,
    "README.md": readme(id, name),
    "tsconfig.json": json(TSCONFIG),
    "package.json": json({
      name: `glowsign-plugin-${id.toLowerCase()}`,
      private: true,
      type: "module",
      scripts: { dev: "glowsign plugin dev", test: "node --test", check: "tsc && glowsign plugin validate" },
      // The Glowsign that made it, so that its types and its sandbox are those of the command.
      devDependencies: { glowsign: `file:${glowsignPath}`, typescript: "^6.0.0" },
    }),
    // A sign runs no package's scripts either.
    ".npmrc": "ignore-scripts=true\n",
    ".gitignore": "node_modules/\n*.tgz\n.env\n",
  };
}

function readme(id: string, name: string): string {
  return `# ${name}

A plugin for [Glowsign](${packageFacts.homepage}). It says hello.

## Settings

\`\`\`json
{ "plugins": { "${id}": { "name": "Ada", "color": "orange" } } }
\`\`\`

## Working on it

| Command | |
| --- | --- |
| \`glowsign plugin dev\` | Previews it in the browser, and reloads on save |
| \`npm test\` | Runs it in the sandbox |
| \`npm install\`, then \`npm run check\` | Checks its types, its manifest and its schema |
| \`glowsign plugin pack\` | Makes the file to publish |

After a move or in a new clone, \`npm install --save-dev PATH\` points it at the folder of your own Glowsign.
`;
}

function json(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
