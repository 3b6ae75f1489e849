// Bundles the product into dist/. A bundle starts faster and takes less memory than a tree of modules, and Rolldown
// makes one several times faster than tsc compiles, which matters on a Pi. Types are checked by `npm run lint`.
import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { build } from "rolldown";
import { lazyBuiltIns } from "./bundler/lazy-built-ins.js";
import { licenceNotices } from "./bundler/licence-notices.js";
import { buildWebApp } from "./bundler/web-app.js";
import { withoutSourceMaps } from "./bundler/without-source-maps.js";

const { projects } = JSON.parse(readFileSync("nest-cli.json", "utf8"));

/** Packages that bring a binary, and those that Nest, gRPC and Fastify would load for features that we do not use. */
const EXTERNAL = [
  /^(esbuild|sharp|@napi-rs\/canvas|@jitl\/quickjs-wasmfile-release-sync)(\/|$)/,
  /^(@nestjs\/(platform-express|websockets)|class-transformer|class-validator|file-type)(\/|$)/,
  /^(@fastify\/(multipart|static|view)|@nats-io\/transport-node|amqp-connection-manager|amqplib|kafkajs)$/,
  /^(@grpc\/proto-loader|@fastify\/(ajv-compiler|cors|fast-json-stringify-compiler)|light-my-request)$/,
  // BullMQ's other back ends, and its optional binary.
  /^(pg|redis|@valkey\/valkey-glide|msgpackr-extract)$/,
  // The optional binaries of the WebSocket library that MQTT brings.
  /^(bufferutil|utf-8-validate)$/,
];

/** The files that these name for Node hide their imports from a bundler, or keep it from dropping what is unused. */
const ES_MODULE_BUILDS = {
  "jsonc-parser": "jsonc-parser/lib/esm/main.js",
  "rxjs/operators": resolve("node_modules/rxjs/dist/esm/operators/index.js"),
  rxjs$: resolve("node_modules/rxjs/dist/esm/index.js"),
};

/** `NAME.entry.ts` is the start of a thread or a process. It becomes `dist/NAME.js`. */
function extraEntries({ sourceRoot }) {
  return readdirSync(sourceRoot, { recursive: true })
    .filter((path) => path.endsWith(".entry.ts"))
    .map((path) => [basename(path, ".entry.ts"), join(sourceRoot, path)]);
}

/** Stack traces and logs name these files, so one that would be `main` or `src` is called after its app or lib. */
function chunkName({ name, moduleIds }) {
  const project = /(?:apps|libs)[\\/]([^\\/]+)[\\/]src[\\/][^\\/]+$/.exec(moduleIds.at(-1))?.[1];
  return project && ["main", "src"].includes(name) ? project : name;
}

rmSync("dist", { recursive: true, force: true });

await build({
  input: {
    cli: join(projects.cli.sourceRoot, "main.ts"),
    ...Object.fromEntries(Object.values(projects).flatMap(extraEntries)),
  },
  platform: "node",
  tsconfig: "tsconfig.json",
  external: EXTERNAL,
  resolve: { alias: ES_MODULE_BUILDS },
  plugins: [lazyBuiltIns, withoutSourceMaps, licenceNotices("LICENSES.txt")],
  transform: { target: "node20.19" },
  output: {
    dir: "dist",
    // With no hash in the names, Node's compile cache replaces its entries after an upgrade instead of growing.
    chunkFileNames: (chunk) => `chunks/${chunkName(chunk)}.js`,
    keepNames: true,
    // V8 keeps each file's source in memory, at two bytes a character if a single one needs that.
    charset: "ascii",
    comments: false,
  },
});

await buildWebApp("dist/web");

await build({
  input: "apps/web/src/plugin-preview/main.ts",
  platform: "browser",
  tsconfig: "tsconfig.json",
  transform: { target: "es2022" },
  output: { dir: "dist/plugin-preview" },
});
cpSync("apps/web/plugin-preview", "dist/plugin-preview", { recursive: true });
cpSync("apps/web/src/theme/icon.svg", "dist/plugin-preview/icon.svg");

// For authors' tests of their own functions. A plugin's bundle is made from the SDK's source.
await build({ input: { sdk: "libs/sdk/src/index.ts" }, transform: { target: "node20.19" }, output: { dir: "dist" } });

// Its packages stay outside, so that a program which uses them too has one copy, and the types find them.
await build({
  input: { client: "libs/client/src/index.ts" },
  platform: "node",
  external: /^@(bufbuild|connectrpc)\//,
  transform: { target: "node20.19" },
  output: { dir: "dist", comments: false },
});
