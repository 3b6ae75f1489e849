import { readdirSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { expect, test } from "vitest";
import { fontPreviewPath, pluginIconPath, uploadPicturePath } from "@glowsign/api";
import { ApiBench } from "@glowsign/testing/api-bench";
import { rows, spell } from "@glowsign/testing/pictures";
import { testPlugin } from "@glowsign/testing/test-plugins";

const SLASH =
  "STARTFONT 2.1|FONTBOUNDINGBOX 2 2 0 0|CHARS 1|STARTCHAR A|ENCODING 65|DWIDTH 3 0|BBX 2 2 0 0|BITMAP|80|40|ENDCHAR|ENDFONT".replaceAll(
    "|",
    "\n",
  );
const SCRIPTED_SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="2" height="1" onload="alert(1)"><rect width="1" height="1" fill="red"/></svg>`;

async function pictureAt(sign: ApiBench, path: string): Promise<string[]> {
  const { headers, bytes } = await sign.call("GET", path);
  expect(headers.get("content-type"), bytes.toString()).toBe("image/png");
  const { data, info } = await sharp(bytes).flatten().raw().toBuffer({ resolveWithObject: true });
  return spell({ ...info, rgb: data });
}

test("a font is checked, listed, previewed and deleted", async () => {
  const sign = await ApiBench.start({ plugins: {} });
  const upload = (name: string, content: string) =>
    sign.call("POST", `/fonts/upload?name=${encodeURIComponent(name)}`, content);
  const names = async () => (await sign.data("GET", "/fonts/catalog")).fonts.map(({ name }: { name: string }) => name);

  expect((await upload("page.ttf", "<html></html>")).json.reason).toBe("NOT_A_FONT");
  expect((await upload("empty.bdf", "")).json.reason).toBe("NOT_A_FONT");
  expect((await upload("../slash.bdf", SLASH)).json.reason).toBe("INVALID_FONT_NAME");
  expect((await upload("slash.woff2", SLASH)).json.hint).toContain("convert");

  await upload("slash.otf", SLASH);
  expect((await upload("slash.bdf", SLASH)).json.data).toMatchObject({ name: "slash", bundled: false, error: null });
  expect(readdirSync(join(sign.playing.services.environment.dataDir, "fonts"))).toEqual(["slash.bdf"]);
  expect(await names()).toEqual(expect.arrayContaining(["slash", "6x10"]));
  expect(await pictureAt(sign, fontPreviewPath("slash", "AA"))).toEqual(rows`
    #..#..
    .#..#.`);
  expect((await pictureAt(sign, fontPreviewPath("4x6", ""))).join("")).not.toContain("#");

  expect((await sign.call("DELETE", "/fonts/6x10")).status).toBe(404);
  await sign.data("DELETE", "/fonts/slash");
  expect(await names()).not.toContain("slash");
  expect((await sign.call("GET", fontPreviewPath("slash", "A"))).json.reason).toBe("UNKNOWN_FONT");
});

test("uploads and icons reach a browser as pixels alone", async () => {
  const withIcon = (id: string, icon: string) => testPlugin(id, "{ render: () => null }", { manifest: { icon } });
  const sign = await ApiBench.start(
    { plugins: {} },
    {
      ...withIcon("drawn", "icon.svg"),
      "drawn/icon.svg": SCRIPTED_SVG,
      ...withIcon("named", "heart"),
      ...withIcon("foreign", "fas fa-clock"),
      ...withIcon("prying", "../drawn/icon.svg"),
    },
  );
  await sign.data("PUT", "/uploads/half.svg", SCRIPTED_SVG);
  expect(await pictureAt(sign, uploadPicturePath("half.svg", 4))).toEqual(["rr..", "rr.."]);
  expect((await sign.call("GET", uploadPicturePath("gone.png"))).status).toBe(404);

  await sign.data("PUT", "/uploads/most.svg", SCRIPTED_SVG.padEnd(10 * 2 ** 20));
  expect(await sign.call("PUT", "/uploads/more.svg", SCRIPTED_SVG.padEnd(10 * 2 ** 20 + 1))).toMatchObject({
    status: 413,
    json: { message: expect.stringContaining("10 MB") },
  });

  expect((await pictureAt(sign, pluginIconPath("drawn")))[0]).toBe("r".repeat(32) + ".".repeat(32));
  expect(await pictureAt(sign, pluginIconPath("named"))).toHaveLength(9);
  expect((await sign.call("GET", pluginIconPath("foreign"))).json.reason).toBe("NO_ICON");
  expect((await sign.call("GET", pluginIconPath("prying"))).json.reason).toBe("OUTSIDE_PLUGIN");
});
