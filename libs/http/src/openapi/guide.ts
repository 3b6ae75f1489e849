import type { JsonSchema } from "@glowsign/api";

export const PNG = "image/png";
export const BYTES = "application/octet-stream";
export const EVENTS = "text/event-stream";
export const TEXT = "text/plain";

/** A route's summary, with the media type of its reply if that can be anything but JSON. */
export type Summary = string | readonly [summary: string, mediaType: string];

/** By heading, then by "METHOD /path", in the order in which to read them. */
export type Summaries = Readonly<Record<string, Readonly<Record<string, Summary>>>>;

/** What `npm run generate` reads from the types that the handlers return. */
export interface ReplySchemas {
  /** The data of each route that gives JSON, by "METHOD /path". */
  readonly routes: Readonly<Record<string, JsonSchema>>;
  /** The named types that those refer to. */
  readonly types: Readonly<Record<string, JsonSchema>>;
}

/** What an API's document needs that its routes do not tell at run time. */
export interface ApiGuide {
  readonly title: string;
  readonly summaries: Summaries;
  readonly replies: ReplySchemas;
}
