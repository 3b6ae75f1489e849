const EMPTY = "\0without-source-maps";

/** A Rolldown plugin. The mDNS library would have every stack trace of the process read its source files from disk. */
export const withoutSourceMaps = {
  name: "without-source-maps",
  resolveId: { filter: { id: /^source-map-support\/register$/ }, handler: () => EMPTY },
  load: { filter: { id: new RegExp(`^${EMPTY}$`) }, handler: () => "" },
};
