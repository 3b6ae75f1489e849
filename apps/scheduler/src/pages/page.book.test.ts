import { expect, test } from "vitest";
import { start as startStore } from "@glowsign/app/store";
import { RecordClient } from "@glowsign/rpc";
import { Log } from "@glowsign/service";
import { ServiceBench, valueOf } from "@glowsign/testing/services";
import { Changes } from "../conductor/changes.js";
import { PageBook } from "./page.book.js";

test("a page that is pushed again just as it runs out is kept", async () => {
  const bench = new ServiceBench();
  await bench.start(startStore);
  const open = async () => {
    const book = new PageBook(new RecordClient(bench.connections), new Changes(), new Log("scheduler"));
    await book.load();
    return book;
  };
  const page = (name: string, expiresEpochMs: number) => ({ name, expiresEpochMs, requester: "tester" });

  const book = await open();
  valueOf(await book.push(page("solar", 1000), 0));
  const pushing = book.push(page("solar", 2000), 0);
  book.removeExpired(1000);
  valueOf(await pushing);
  valueOf(await book.push(page("later", 2000), 0));
  expect((await open()).all()).toEqual([page("solar", 2000), page("later", 2000)]);
});
