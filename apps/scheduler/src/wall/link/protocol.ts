/** See wall_link.proto for when it has to change. */
export const PROTOCOL_VERSION = 1;

/** A sign that has not been heard for this long is lost. */
export const SILENCE_MS = 6000;

export const MAX_MESSAGE_BYTES = 10 * 1024 * 1024;

const LONGEST_NAME = 64;

/** Another sign's name goes into logs and pages. */
export function tidyName(name: string): string {
  return Array.from(name.slice(0, 2 * LONGEST_NAME).replace(/\p{Cc}/gu, " "))
    .slice(0, LONGEST_NAME)
    .join("");
}
