import { readFileSync } from "node:fs";
import { basename } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { damaged, misfilled } from "@glowsign/testing/damage";
import { sampleFiles } from "@glowsign/testing/samples";
import { readFeed } from "./read-feed.js";

const read = (body: string | Uint8Array, contentType?: string) => readFeed({ bytes: Buffer.from(body), contentType });
const items = (body: string | Uint8Array, contentType?: string) => read(body, contentType)._unsafeUnwrap().items;
const rss = (inner: string) => `<rss version="2.0"><channel><title>Post</title>${inner}</channel></rss>`;
const titled = (title: string) => rss(`<item><title>${title}</title></item>`);
const atom = (entry: string) => `<feed xmlns="http://www.w3.org/2005/Atom"><entry>${entry}</entry></feed>`;

describe("formats", () => {
  const [link, date] = ["https://a.example/1", "2026-03-02T09:00:00+01:00"];
  test.each(
    Object.entries({
      RSS: rss(`<item><guid>1</guid><title>Tide</title><link>${link}</link><description>High</description>
      <pubDate>Mon, 02 Mar 2026 09:00:00 +0100</pubDate></item>`),
      RDF: `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="http://purl.org/rss/1.0/"
      xmlns:dc="http://purl.org/dc/elements/1.1/"><channel><title>Post</title></channel><item rdf:about="1">
      <title>Tide</title><link>${link}</link><description>High</description><dc:date>${date}</dc:date></item></rdf:RDF>`,
      Atom: `<feed xmlns="http://www.w3.org/2005/Atom"><title>Post</title><entry><id>1</id><title>Tide</title>
      <link rel="edit" href="x"/><link href="${link}"/><summary>High</summary><updated>${date}</updated></entry></feed>`,
      JSON: JSON.stringify({
        version: 1.1,
        title: "Post",
        items: [{ id: 1, title: "Tide", url: link, content_html: "<p>High</p>", date_published: date }],
      }),
    }),
  )("%s comes out in the one shape", (_format, body) => {
    expect(read(body)._unsafeUnwrap()).toEqual({
      title: "Post",
      items: [{ id: "1", title: "Tide", summary: "High", link, published: "2026-03-02T08:00:00.000Z" }],
    });
  });

  test("an item with no title borrows the start of its description, and one with neither is left out", () => {
    const [item, ...others] = items(
      rss(`<item><title/><description>${"word ".repeat(99)}</description></item><item><link>x</link></item>`),
    );
    expect(item?.title).toMatch(/^(word ){20,24}word…$/);
    expect(others).toEqual([]);
  });

  test("a very long feed keeps its first 500 items", () => {
    const found = items(
      rss(Array.from({ length: 600 }, (_, index) => `<item><title>${index}</title></item>`).join("")),
    );
    expect([found.length, found.at(-1)?.title]).toEqual([500, "499"]);
  });

  test("a feed may have no items", () => {
    expect(items(rss(""))).toEqual([]);
    expect(items(`<feed xmlns="http://www.w3.org/2005/Atom"><id>1</id></feed>`)).toEqual([]);
    expect(items(`{"title":"Post","items":[]}`)).toEqual([]);
  });
});

describe("markup", () => {
  test.each([
    ["AT&T & R&D", "AT&T & R&D"],
    ["Caf&eacute;&nbsp;&#8217;s &#146;", "Café ’s ’"],
    ["Q&amp;amp;A", "Q&A"],
    ["&lt;b&gt;Bold&lt;/b&gt;ly &amp;amp; so", "Boldly & so"],
    ["<![CDATA[&lt;p&gt;Twice&lt;/p&gt;]]>", "Twice"],
    ["Raw <em>tags</em><br>here", "Raw tags here"],
    ["Vec&lt;T&gt; when a &lt; b &gt; c", "Vec<T> when a < b > c"],
    ["5 < 6, x<y, <3", "5 < 6, x<y, <3"],
    ["<![CDATA[<script>alert(1)</script><img alt='a>b' src='x'>Safe]]>", "Safe"],
    ["\n  Two\tlines\u0007\n here ", "Two lines here"],
  ])("RSS %j", (written, title) => {
    expect(items(titled(written))[0]?.title).toBe(title);
  });

  test.each([
    ["text", "Use &lt;b&gt;x&lt;/b&gt;", "Use <b>x</b>"],
    ["html", "&lt;i&gt;Use&lt;/i&gt; &amp;lt;b&amp;gt;", "Use <b>"],
    ["xhtml", `<div xmlns="http://www.w3.org/1999/xhtml">A <b>&lt;</b> B</div>`, "A < B"],
  ])("Atom's type %s is believed", (type, written, title) => {
    expect(items(atom(`<title type="${type}">${written}</title>`))[0]?.title).toBe(title);
  });

  test("entities that a feed defines are never expanded or fetched", () => {
    const bomb = Array.from({ length: 30 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join("");
    const doctype = `<!DOCTYPE rss [<!ENTITY e0 "ha">${bomb}<!ENTITY file SYSTEM "${import.meta.url}">]>`;
    expect(items(doctype + titled("&e30; &file;"))[0]?.title).toBe("&e30; &file;");
  });
});

describe("encodings", () => {
  const declaring = (label: string, title: Buffer) =>
    Buffer.from(`<?xml version="1.0" encoding="${label}"?>${titled(title.toString("latin1"))}`, "latin1");
  const hex = (digits: string) => Buffer.from(digits, "hex");

  test.each([
    ["ISO-8859-1 as Windows-1252", "ISO-8859-1", hex("93e99480"), undefined, "“é”€"],
    ["GB2312 as GBK", "gb2312", hex("d6d0e946"), undefined, "中镕"],
    ["Shift_JIS with the additions of Windows", "Shift_JIS", hex("93fa8740"), undefined, "日①"],
    ["the HTTP charset before the declaration", "koi8-r", hex("c4e0"), 'text/xml; charset="windows-1251"', "Да"],
    ["the declaration when the charset fails", "windows-1251", hex("c4e0"), "text/xml;charset=utf-8", "Да"],
    ["Windows-1252 when UTF-8 fails", "utf-8", hex("436166e9"), undefined, "Café"],
    ["UTF-8 that is labelled Latin-1", "utf-8", Buffer.from("Café"), "text/xml; charset=iso-8859-1", "Café"],
    ["UTF-8 that is labelled UTF-16", "utf-16", Buffer.from("Café"), "text/xml; charset=nonsense", "Café"],
    [
      "UTF-8 with a stray byte",
      "utf-8",
      Buffer.concat([Buffer.from("Café – it"), hex("9273")]),
      undefined,
      "Café – it’s",
    ],
    [
      "UTF-8 with one accent and a stray byte",
      "utf-8",
      Buffer.concat([Buffer.from("Café 20"), hex("b0")]),
      undefined,
      "Café 20°",
    ],
    ["UTF-8 with half a character", "utf-8", Buffer.from("Привет").subarray(0, -1), undefined, "Приве\ufffd"],
  ])("%s", (_name, label, bytes, contentType, title) => {
    expect(items(declaring(label, bytes), contentType)[0]?.title).toBe(title);
  });

  test.each(["utf8", "utf16le"] as const)("a %s byte-order mark wins over all labels", (encoding) => {
    expect(items(Buffer.from(`\ufeff${titled("Да")}`, encoding), "text/xml; charset=koi8-r")[0]?.title).toBe("Да");
  });
});

describe("dates", () => {
  const dated = (date: string) => `<item><title>x</title><pubDate>${date}</pubDate></item>`;

  test.each([
    ["Fri, 2 Mar 26 14:05 GMT", "2026-03-02T14:05:00.000Z"],
    ["Monday, 02 March 2026 09:05:00 EST", "2026-03-02T14:05:00.000Z"],
    ["Mon, 02 Mar 2026 19:35:00 GMT+05:30", "2026-03-02T14:05:00.000Z"],
    ["March 2nd, 2026 2:05 PM", "2026-03-02T14:05:00.000Z"],
    ["Mon Mar 02 15:05:00 CET 2026", "2026-03-02T14:05:00.000Z"],
    ["2026-03-02 14:05:00", "2026-03-02T14:05:00.000Z"],
    ["2026-03-02T06:05:00.123456-08:00", "2026-03-02T14:05:00.000Z"],
    ["2026-03-02", "2026-03-02T00:00:00.000Z"],
    ["31 Feb 2026 10:00 GMT", undefined],
    ["02/03/2026", undefined],
    ["yesterday", undefined],
  ])("%s", (date, published) => {
    expect(items(rss(dated(date)))[0]?.published).toBe(published);
  });

  test("EST in summer means EDT only if the feed's own time shows that it does", () => {
    const times = (built: string) =>
      items(
        rss(
          `<lastBuildDate>1 Jul 2026 ${built} GMT</lastBuildDate>${dated("1 Jul 2026 12:00 EST")}${dated("1 Jul 2026 8:00 EST")}`,
        ),
      ).map(({ published }) => published?.slice(11, 16));
    expect(times("16:10")).toEqual(["16:00", "12:00"]);
    expect(times("17:10")).toEqual(["17:00", "13:00"]);
  });
});

describe("damage", () => {
  test("what comes before and after the feed is ignored", () => {
    expect(items(`\n <b>Warning</b>: x<!-- <html> --><?xml version="1.0"?>${titled("In")}<script>a<b`)).toHaveLength(1);
  });

  test("a feed that is cut off keeps its whole items", () => {
    expect(items(`<rss><channel><item><title>One</title></item><item><title>Tw`)).toMatchObject([{ title: "One" }]);
  });

  test.each([
    ["<!DOCTYPE html><html><body><rss>", "NOT_A_FEED", "it is a web page"],
    ["", "NOT_A_FEED", "it is empty"],
    ['{"error":"no"}', "NOT_A_FEED", "other JSON"],
    ["BEGIN:VCALENDAR", "NOT_A_FEED", "it is a calendar"],
    ['{"version":"1","items":[{', "FEED_DAMAGED", "damaged"],
    ["<rss><channel><title>Post</title>", "FEED_CUT_OFF", "cut off"],
  ])("%j is refused with the cause", (body, reason, words) => {
    expect(read(body)._unsafeUnwrapErr()).toMatchObject({ reason, message: expect.stringContaining(words) });
  });

  test("however a feed is damaged, it is refused or every item has a title", () => {
    const json = {
      version: "https://jsonfeed.org/version/1.1",
      items: [{ id: "1", title: "A", summary: "B", date_published: "2026-07-01T10:00:00Z" }],
    };
    const wholes = [
      rss("<item><title><![CDATA[A & B]]></title><pubDate>1 Jul 2026</pubDate></item>".repeat(2)),
      '<feed><entry><title type="html">A &amp;amp; B</title><link href="/a"/><updated>2026-07-01</updated></entry></feed>',
      JSON.stringify(json),
    ];
    for (const whole of wholes) expect(read(whole)._unsafeUnwrap().items).not.toEqual([]);
    const spoilt = fc.oneof(
      ...wholes.map(damaged),
      misfilled(json).map((each) => JSON.stringify(each)),
    );
    fc.assert(
      fc.property(spoilt, (body) => {
        const feed = read(body);
        if (feed.isErr()) expect(feed.error.reason).toMatch(/FEED/);
        else for (const { title } of feed.value.items) expect(title).not.toBe("");
      }),
      { numRuns: 200 },
    );
  });
});

/** How many items each has, and a piece of the first title. */
const SAMPLES: Record<string, [number, string] | "FEED_CUT_OFF"> = {
  "atom-heise.xml": [15, "WildFly 10"],
  "rdf-heise.xml": [60, "maßnahmen"],
  "rss-gb2312-one-empty-title.xml": [10, "操作系统"],
  "rss-iso-8859-1.xml": [1, "Revolução"],
  "rss-shift-jis.xml": [15, "視聴率"],
  "rss-truncated-before-items.xml": "FEED_CUT_OFF",
  "rss-utf-16le-bom-reencoded.xml": [1, "Revolução"],
  "rss-utf-8-bom-reencoded.xml": [1, "Revolução"],
  "rss-windows-1251.xml": [10, "БИБЛИЯ"],
};

test.for(sampleFiles("feeds"))("the real feed %s", (path) => {
  const [result, expected] = [read(readFileSync(path)), SAMPLES[basename(path)]];
  if (typeof expected === "string") {
    expect(result._unsafeUnwrapErr().reason).toBe(expected);
    return;
  }
  const titles = result._unsafeUnwrap().items.map(({ title }) => title);
  expect(titles.join()).toMatch(/^(?!.*(\ufffd|<\/?\w|&#?\w+;)).+$/);
  if (expected) expect([titles.length, titles[0]]).toEqual([expected[0], expect.stringContaining(expected[1])]);
});
