import { testPlugin } from "../test-plugins.js";

/** None of these draws. Each tells a number that it has been given in its field `n`. */
export const PROBES = {
  ...testPlugin("setting", `{ render: () => null, fields: ({ config }) => ({ n: config.n }) }`, {
    settings: { n: { type: "integer", default: 0 } },
  }),
  ...testPlugin("secret", `{ render: () => null, fields: ({ config }) => ({ n: Number(config.key.slice(7)) }) }`, {
    settings: { key: { type: "string", default: "", "x-secret": true } },
  }),
  ...testPlugin(
    "keeper",
    `{
      update: async ({ pushed, storage }) => {
        if (pushed) await storage.set("n", pushed.value);
        return (await storage.get("n")) ?? 0;
      },
      render: () => null,
      fields: ({ data }) => ({ n: data }),
    }`,
    { manifest: { accepts_input: true } },
  ),
  ...testPlugin(
    "reader",
    `{
      update: async ({ config, http }) => (await http.json(config.url, { maxAge: 1, tier: "persistent" })).news.n,
      render: () => null,
      fields: ({ data }) => ({ n: data }),
    }`,
    { settings: { url: { type: "string", format: "uri" } }, manifest: { update_interval: 1 } },
  ),
};
