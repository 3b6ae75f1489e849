export * from "./atomic-write.js";
export * from "./content-hash.js";
export * from "./decode-text.js";
export * from "./json-comments.js";
export * from "./json-document.js";
export * from "./package-root.js";
export * from "./picture-kind.js";
export * from "./read-file.js";
