import { readdir } from "node:fs/promises";
import { extname } from "node:path";
import { Controller, Get, Param, StreamableFile } from "@nestjs/common";
import { packagePath, readIfPresent } from "@glowsign/files";
import { WithoutSignIn } from "@glowsign/http";
import { err, ok, type Result, type Status, status } from "@glowsign/status";

const MEDIA_TYPES = new Map([
  [".html", "text/html; charset=utf-8"],
  [".js", "text/javascript; charset=utf-8"],
  [".css", "text/css; charset=utf-8"],
  [".svg", "image/svg+xml"],
]);

/** The built web page. It holds nothing of the sign's, so it needs no sign-in. */
@Controller()
export class PageController {
  @Get("/")
  @WithoutSignIn()
  page(): Promise<Result<StreamableFile, Status>> {
    return this.asset("index.html");
  }

  @Get("assets/:name")
  @WithoutSignIn()
  async asset(@Param("name") name: string): Promise<Result<StreamableFile, Status>> {
    const missing = err(status("NOT_FOUND", "UNKNOWN_FILE", `The web page has no file ${name}.`));
    const names = await readdir(packagePath("dist", "web")).catch((): string[] => []);
    if (!names.includes(name)) return missing;
    return readIfPresent(packagePath("dist", "web", name)).andThen((bytes) =>
      bytes ? ok(new StreamableFile(bytes, { type: MEDIA_TYPES.get(extname(name)) })) : missing,
    );
  }
}
