import { readFileSync } from "node:fs";
import { join } from "node:path";
import { archiveOf } from "./installs.js";
import { mockHttp } from "./mock-http.js";
import { type Files, tempFolder, writeFiles } from "./temp-folder.js";

/** A folder on a web server. A packed file is the cheapest source, so tests that are not about git use one. */
export async function webSite() {
  const folder = tempFolder();
  const { url } = await mockHttp((request) => ({ body: readFileSync(join(folder, request.url.pathname)) }));
  const publish = async (files: Files, name = "lamp.tgz") => {
    writeFiles(folder, { [name]: await archiveOf(files) });
    return { repo_url: `${url}/${name}` };
  };
  return { folder, url, publish };
}
