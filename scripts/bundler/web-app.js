import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { licenceNotices } from "./licence-notices.js";

const ROOT = "apps/web";
const KEPT = ".cache/web";
const STAMP = ".cache/web.json";
const RECIPE = [
  "package-lock.json",
  "tsconfig.json",
  `${ROOT}/tsconfig.json`,
  "scripts/bundler/web-app.js",
  "scripts/bundler/licence-notices.js",
];

/** Builds each page of apps/web into the folder, or copies the last build if nothing that went into it has changed. */
export async function buildWebApp(folder) {
  const pages = readdirSync(ROOT)
    .filter((name) => name.endsWith(".html"))
    .map((name) => join(ROOT, name));
  const fingerprintWith = (sources) => fingerprint([...RECIPE, ...pages, ...sources]);
  const last = existsSync(STAMP) && existsSync(KEPT) ? JSON.parse(readFileSync(STAMP, "utf8")) : undefined;
  if (!last || last.fingerprint !== fingerprintWith(last.sources)) {
    rmSync(STAMP, { force: true });
    const sources = await bundle(pages);
    compress(join(KEPT, "assets"));
    writeFileSync(STAMP, JSON.stringify({ sources, fingerprint: fingerprintWith(sources) }));
  }
  cpSync(KEPT, folder, { recursive: true });
}

/** Gives the project's own files that it read. */
async function bundle(pages) {
  const { build } = await import("vite");
  let modules = [];
  const listModules = {
    name: "list-modules",
    buildEnd() {
      modules = [...this.getModuleIds()];
    },
  };
  // Vite would make React's development build when a test run has set this.
  process.env.NODE_ENV = "production";
  await build({
    configFile: false,
    root: ROOT,
    // Relative, so that the app works under any path.
    base: "./",
    logLevel: "warn",
    resolve: { tsconfigPaths: true },
    plugins: [licenceNotices("LICENSES.txt"), listModules],
    build: {
      outDir: resolve(KEPT),
      emptyOutDir: true,
      assetsInlineLimit: 0,
      modulePreload: { polyfill: false },
      reportCompressedSize: false,
      chunkSizeWarningLimit: 700,
      // Mantine's "use client" means nothing here.
      rolldownOptions: { input: pages, checks: { pluginTimings: false, moduleLevelDirective: false } },
    },
  });
  const files = modules.map((id) => id.replace(/\?.*/, ""));
  return files.filter((file) => !/\0|node_modules/.test(file) && existsSync(file)).map((file) => relative(".", file));
}

/** Only gzip: browsers ask for Brotli over TLS alone, which most signs do not have. */
function compress(folder) {
  for (const name of readdirSync(folder).filter((name) => /\.(js|json|css|svg)$/.test(name))) {
    writeFileSync(join(folder, `${name}.gz`), gzipSync(readFileSync(join(folder, name)), { level: 9 }));
  }
}

function fingerprint(files) {
  const hash = createHash("sha256");
  for (const file of files) hash.update(file).update(existsSync(file) ? readFileSync(file) : "");
  return hash.digest("hex");
}
