// Preloaded into a sign's processes, it follows the orders in a folder: it sets the date, notes each step of each
// write, and stops the process just before one of them. gremlin-orders.ts is the other side.
import { appendFileSync, existsSync, promises as fs, readFileSync, statSync, watch } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join } from "node:path";

const folder = process.env.GREMLIN_FOLDER;
const orders = () => JSON.parse(readFileSync(join(folder, "orders.json"), "utf8"));

let { aheadMs } = orders();
watch(
  folder,
  (_event, name) => name === "orders.json" && existsSync(join(folder, name)) && ({ aheadMs } = orders()),
).unref();
const RealDate = Date;
const realNow = Date.now;
Date.now = () => realNow() + aheadMs;
globalThis.Date = new Proxy(RealDate, {
  construct: (_target, args, as) => Reflect.construct(RealDate, args.length > 0 ? args : [Date.now()], as),
});

const sizeOf = (path) => statSync(path, { throwIfNoEntry: false })?.size ?? 0;
const contentOf = (path) =>
  statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync(path, "base64") : undefined;
const note = (step) => appendFileSync(join(folder, "steps"), `${JSON.stringify(step)}\n`);
const stepCount = () => readFileSync(join(folder, "steps"), "utf8").split("\n").length - 1;

/** `factsOf` gives the step. A sync counts only once it is over, and anything else as soon as it begins. */
function follow(owner, method, factsOf) {
  const real = owner[method].bind(owner);
  owner[method] = async (...args) => {
    const { followed, stopAtStep } = orders();
    const step = followed && factsOf(...args);
    if (!step || !String(step.path).startsWith(followed)) return real(...args);
    if (stepCount() >= (stopAtStep ?? Infinity)) {
      note({ did: "stop" });
      process.kill(process.pid, "SIGSTOP");
    }
    if (step.did !== "sync") note(step);
    const outcome = await real(...args);
    if (step.did === "sync") note(step);
    return outcome;
  };
}

const { open } = fs;
fs.open = async (path, ...rest) => {
  const file = await open(path, ...rest);
  for (const method of ["write", "writeFile", "appendFile"])
    follow(file, method, () => ({ did: "write", path, bytesBefore: sizeOf(path) }));
  for (const method of ["sync", "datasync"]) follow(file, method, () => ({ did: "sync", path }));
  return file;
};
follow(fs, "writeFile", (path) => ({ did: "write", path, bytesBefore: 0 }));
follow(fs, "rename", (from, path) => ({ did: "rename", from, path, replaced: contentOf(path) }));
follow(fs, "rm", (path) => ({ did: "remove", path }));
syncBuiltinESMExports();
