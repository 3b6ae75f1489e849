import { Readable } from "node:stream";
import { Code, hub as protos, LogLevel, Role } from "glowsign/client";
import { expect, test } from "vitest";
import { LogLine, toPicture } from "@glowsign/fleet-link";
import { all, follow, hubOverGrpc, refusalOf } from "@glowsign/testing/grpc";
import { HubBench } from "@glowsign/testing/hub-bench";

const FRAME = { width: 2, height: 1, brightness: 50, rgb: Buffer.from([255, 0, 0, 0, 0, 255]) };

test("an operator's program runs a fleet over the port that the signs use", async () => {
  const bench = new HubBench();
  const replica = await bench.replica();
  const [north] = await bench.join(replica, "shops", ["north", "south"], {
    onMessage: ({ watchPicture, watchLog }, self) => {
      if (watchPicture) self.send({ picture: toPicture(FRAME) });
      if (watchLog) self.send({ logLines: { lines: [LogLine.create({ id: "1", level: "warn", message: "Low" })] } });
    },
  });
  await bench.join(replica, "depots", ["east"]);
  const hub = hubOverGrpc(replica.grpcPort);
  const { heard } = follow(hub.events.watchEvents({ topics: [protos.Topic.GROUPS] }));
  const shops = { case: "group", value: "shops" } as const;

  const { signs } = await hub.listSigns({ group: "shops", online: true, drift: protos.Sign_Drift.NONE });
  expect(signs.map(({ name }) => name)).toEqual(["north", "south"]);

  const [frames, log] = [follow(hub.watchSignFrames({ id: north.id })), follow(hub.watchSignLogs({ id: north.id }))];
  await expect.poll(() => frames.heard[0]?.frame).toMatchObject({ ...FRAME, rgb: new Uint8Array(FRAME.rgb) });
  await expect.poll(() => log.heard[0]?.lines).toMatchObject([{ level: LogLevel.WARN, message: "Low" }]);
  const [heading] = await all(hub.records.exportUsage({ filter: { group: "shops" } }));
  expect(new TextDecoder().decode(heading?.data)).toMatch(/^"day","sign_id",/);

  const config = { plugins: { text: { text: "${place}" } } };
  await hub.config.saveConfig({ target: shops, config, variables: { byName: { place: "Leeds" } } });
  await expect.poll(() => heard.at(-1)?.value.value).toMatchObject({ groups: [{ revision: 0 }, { revision: 1 }] });
  expect((await hub.config.getConfig({ target: shops })).wanted).toMatchObject({
    config,
    variables: { place: "Leeds" },
  });
  const emptied = await hub.config.saveConfig({ target: shops, config: {}, variables: {}, options: { dryRun: true } });
  expect(emptied.saved?.changes).toContainEqual(
    expect.objectContaining({ path: "variables.place", kind: protos.Change_Kind.REMOVED }),
  );
  expect((await hub.config.getRevision({ target: shops, revision: 0 })).wanted?.config).toEqual({});

  const targets = [{ case: "signId", value: north.id }, shops, { case: "all", value: true }] as const;
  const reached = [];
  for (const target of targets) reached.push((await hub.commands.notify({ target, text: "Hi", id: "hi" })).outcome);
  expect(reached).toMatchObject(
    [1, 2, 3].map((total) => ({ command: { total, action: protos.Command_Action.NOTIFY } })),
  );
  // None of these may pass for the whole fleet.
  for (const target of [undefined, { case: "group", value: "" }, { case: "all", value: false }] as const)
    expect((await refusalOf(hub.commands.clear({ target }))).code).toBe(Code.InvalidArgument);

  const viewer = hubOverGrpc(replica.grpcPort, (await hub.access.createToken({ name: "v", role: Role.VIEWER })).token);
  expect((await refusalOf(viewer.commands.clear({ target: shops }))).reason).toBe("ROLE_TOO_LOW");
  expect((await hub.records.listAudit({ search: "token.create" })).entries).toMatchObject([{ target: "token:v" }]);

  const passphrase = "grüne Schlüssel, 100%";
  const pieces = (await all(hub.backups.exportBackup({ passphrase }))).map(({ data }) => ({ data, passphrase }));
  expect(await hub.backups.restoreBackup(Readable.from(pieces))).toMatchObject({ signs: 3, groups: 2 });

  const watching = follow(hub.events.watchEvents({}));
  await expect.poll(() => watching.heard.length).toBeGreaterThan(0);
  await replica.close();
  expect((await refusalOf(watching.ended)).code).toBe(Code.Unavailable);
});
