import { expect, test } from "vitest";
import { mockHttp } from "@glowsign/testing/mock-http";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { accessTo } from "./access.js";
import { download } from "./download.js";
import { sourceAt } from "./source.js";

test("secrets in an address go to its origin, and neither to another nor into a message", async () => {
  const other = await mockHttp(() => ({ status: 404 }));
  const own = await mockHttp(() => ({ status: 302, headers: { location: `${other.url}/file` } }));
  const access = valueOf(accessTo(`${own.url.replace("//", "//secret@")}/a.tgz?signature=secret`));
  const failure = failureOf(await download({ url: access.url, access, limitMb: 1 }));
  expect(own.requests).toMatchObject([
    { url: { search: "?signature=secret" }, headers: { authorization: "Bearer secret" } },
  ]);
  expect(other.requests.map(({ headers }) => headers.authorization)).toEqual([undefined]);
  expect(JSON.stringify([access.url, failure])).not.toContain("secret");
});

test("a token that is left blank does not take the place of a password in the address", () => {
  expect(valueOf(accessTo("https://ann:pass@example.org/a.git", " ")).token).toBe("ann:pass");
});

test("a reply over the limit is refused", async () => {
  const { url } = await mockHttp(() => ({ body: Buffer.alloc(2_000_000) }));
  expect(failureOf(await download({ url, limitMb: 1 })).message).toContain("limit of 1 MB");
});

test("the address of a folder's page names the repository and the folder", () => {
  expect(valueOf(sourceAt("https://example.org/ann/signs/tree/main/my%20plugins/tide", {})).source).toEqual({
    kind: "git",
    url: "https://example.org/ann/signs",
    path: "my plugins/tide",
  });
});
