// Where the app runs, as its HTML page says. The server gives the page a <base>, so all holds under a proxy's path too.
const { api = "", noun = "" } = document.documentElement.dataset;

/** What messages call the server: "sign" or "hub". */
export const SERVER_NOUN = noun;

/** The page's title before any other is set, which tells a hub's tab from a sign's. */
export const PRODUCT_NAME = document.title;

/** The path of the app's first page, without its last slash. */
export const BASE_PATH = new URL(document.baseURI).pathname.replace(/\/$/, "");

/** A route's address, for an image or a download. */
export function apiUrl(path: string): string {
  return `${BASE_PATH}/${api}${path}`;
}
