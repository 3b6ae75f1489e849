// What the store does for a command when no sign is running from the data folder.
export { backUpFolder, restoreFolder } from "./backups/at-rest.js";
export { importIntoFolder } from "./imports/import-at-rest.js";
