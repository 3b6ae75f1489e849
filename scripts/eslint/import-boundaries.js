import { dirname, relative, resolve, sep } from "node:path";

/** The only code that knows every service: it starts them. */
const COMPOSITION_ROOT = "apps/cli/src/serve/";

const FOR_PLUGINS = /^glowsign\/(sdk|plugins\/[\w-]+)$/;

/** `apps/store`, `libs/rpc`, `plugins/clock`; for anything else, its top folder. */
function projectOf(path) {
  const [top, name] = path.split("/");
  return ["apps", "libs", "plugins"].includes(top) ? `${top}/${name}` : top;
}

function objection(file, specifier, target) {
  const project = projectOf(file);
  const isTest = /\.test(-support)?\.ts$/.test(file) || project === "test";
  if (target !== undefined) {
    if (project === "test" && target === "vitest.config.js") return undefined;
    return projectOf(target) === project ? undefined : "Import another project by its name, not by a path into it.";
  }
  if (isTest || project === "scripts") return undefined;
  if (specifier.startsWith("@glowsign/testing/")) return "Only tests import test support.";
  if (project.startsWith("plugins/") && !FOR_PLUGINS.test(specifier))
    return "A plugin imports only glowsign/sdk and library plugins.";
  // The inside of a `declare module` cannot import by a path, so there the SDK has to name itself.
  if (file.endsWith(".d.ts") && specifier === "glowsign/sdk") return undefined;
  if (project === "libs/sdk") return "The SDK runs inside the sandbox, so it imports nothing from outside itself.";
  if (specifier.startsWith("@glowsign/app/") && !file.startsWith(COMPOSITION_ROOT)) {
    return "Nothing imports an app. Call it over gRPC, or move the code to a lib.";
  }
  return undefined;
}

/** Apps import libs; libs never import apps; plugins import only the SDK and library plugins. */
export default {
  meta: { type: "problem", schema: [] },
  create(context) {
    const fromRoot = (path) => relative(context.cwd, path).replaceAll(sep, "/");
    const check = ({ source }) => {
      if (typeof source?.value !== "string") return;
      const target = source.value.startsWith(".")
        ? fromRoot(resolve(dirname(context.filename), source.value))
        : undefined;
      const message = objection(fromRoot(context.filename), source.value, target);
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
