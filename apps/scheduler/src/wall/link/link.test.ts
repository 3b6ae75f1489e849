import { createSocket } from "node:dgram";
import { once } from "node:events";
import { connect } from "node:net";
import type { NetworkInterfaceInfo } from "node:os";
import { Readable, type Duplex } from "node:stream";
import type { TLSSocket } from "node:tls";
import fc from "fast-check";
import { describe, expect, it, onTestFinished } from "vitest";
import { Membership } from "@glowsign/proto/wall";
import { FollowerMessage, LeaderMessage } from "@glowsign/proto/wall_link";
import { Log } from "@glowsign/service";
import { FakeClock } from "@glowsign/testing/fake-clock";
import { freePort } from "@glowsign/testing/glowsign-process";
import { runClocksFor, runClocksUntil } from "@glowsign/testing/run-clocks";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { WallProxy } from "@glowsign/testing/wall-proxy";
import { Simulator } from "../../planning/simulator.test-support.js";
import { broadcastAddresses, seekLeader } from "../follower/discovery.js";
import type { RoleParts } from "../role.js";
import { checkKey, deriveKeys, Follower, Leader } from "../roles.js";
import { Kind, seal } from "./datagram.js";
import { receive, send } from "./messages.js";
import { secureConnection, secureServer } from "./secure.js";

const HOST = "127.0.0.1";
const KEY = "a-key-for-tests-0123";
const [keys, otherKeys] = await Promise.all([deriveKeys(KEY), deriveKeys(`${KEY}!`)]);

/** A leader with one still picture, and what it takes to give it followers. */
async function startLeader() {
  const [clock, port, sign] = [new FakeClock(), await freePort(), new Simulator({ a: {} })];
  const parts: RoleParts = {
    sync: { port, leader: "", listen_address: HOST },
    id: "leader",
    name: "leader",
    size: { width: 4, height: 1 },
    seat: 0,
    keys,
    clock,
    log: new Log("test", { write: () => undefined }),
    onChange: () => undefined,
    onNews: () => undefined,
  };
  const leader: Leader = new Leader({
    ...parts,
    onChange: () => leader.share(sign.current.program, leader.layout, () => undefined),
  });
  onTestFinished(() => leader.close());
  const until = (holds: () => unknown) => runClocksUntil([clock], holds);
  const follow = (address: string, more: Partial<RoleParts> = {}): Follower => {
    const sync = { ...parts.sync, leader: address };
    const follower = new Follower({ ...parts, sync, id: "follower", name: "follower", seat: 1, ...more });
    onTestFinished(() => follower.close());
    return follower;
  };
  const memberships = () => leader.describe().members.map(({ membership }) => Membership[membership]);
  return { clock, port, parts, leader, until, follow, memberships };
}

async function joined() {
  const wall = await startLeader();
  const proxy = await WallProxy.open(wall.port);
  const follower = wall.follow(proxy.address);
  await wall.until(() => follower.feed(true));
  return { ...wall, proxy, follower };
}

/** What a leader answers to these datagrams. A last one, which it has to answer, shows that it has read them all. */
async function answersTo(port: number, datagrams: readonly Buffer[]): Promise<number> {
  const socket = createSocket("udp4");
  const tag = "ffffffffffffffff";
  const answers: Buffer[] = [];
  socket.on("message", (bytes) => answers.push(bytes));
  for (const bytes of [...datagrams, seal({ kind: Kind.Seek, tag }, keys.discovery)]) socket.send(bytes, port, HOST);
  await expect.poll(() => answers.at(-1)?.toString("hex")).toContain(tag);
  socket.close();
  return answers.length - 1;
}

describe("the key", () => {
  it.each([
    ["", "WALL_KEY_MISSING"],
    ["hunter2", "WALL_KEY_WEAK"],
    ["abababababababababab", "WALL_KEY_WEAK"],
  ])("%j is refused", (key, reason) => {
    expect(failureOf(checkKey(key)).reason).toBe(reason);
  });

  it("does not cross the network, and nor does anything that is said", async () => {
    const { proxy } = await joined();
    const overheard = Buffer.concat(
      [proxy.up, proxy.down].flatMap(({ stream, datagrams }) => [...stream, ...datagrams]),
    );
    const secrets = [KEY, keys.link, keys.discovery, "follower", "screen:a"];
    expect(secrets.filter((secret) => overheard.includes(secret))).toEqual([]);
  });

  it("is needed to join, and the follower says so", async () => {
    const { port, follow, until, memberships } = await startLeader();
    const stranger = follow(`${HOST}:${port}`, { keys: otherKeys });
    await until(() => stranger.describe().error?.reason === "WALL_KEY_REFUSED");
    expect([stranger.feed(true), memberships()]).toEqual([undefined, ["CONNECTED"]]);
  });
});

describe("a leader", () => {
  it("answers a follower that seeks it with the key, and no other", async () => {
    const { parts, port, until } = await joined();
    const { signal } = new AbortController();
    expect(valueOf(await seekLeader([HOST], parts, signal))).toBe(HOST);
    let reason: string | undefined;
    void seekLeader([HOST], { ...parts, keys: otherKeys }, signal).then((found) => (reason = failureOf(found).reason));
    await until(() => reason);
    expect(reason).toBe("WALL_LEADER_NOT_FOUND");
    const seek = seal({ kind: Kind.Seek, tag: "0123456789abcdef" }, keys.discovery);
    expect(await answersTo(port, [seek, seek])).toBe(1);
  });

  it("is sought at the broadcast address of each network", () => {
    const on = (address: string, netmask: string, internal = false) =>
      ({ address, netmask, internal, family: "IPv4" }) as NetworkInterfaceInfo;
    const interfaces = { lo: [on("127.0.0.1", "255.0.0.0", true)], eth0: [on("192.0.2.7", "255.255.255.192")] };
    expect(broadcastAddresses(interfaces)).toEqual(["192.0.2.63"]);
  });

  it("does nothing for a replay, or for noise", async () => {
    const { port, proxy, follower, memberships } = await joined();
    const { datagrams, stream } = proxy.up;
    const noise = fc
      .sample(fc.uint8Array({ maxLength: 300 }), 40)
      .map((bytes) => Buffer.from([...Buffer.from("GSW\x03"), ...bytes]));
    expect(await answersTo(port, [...datagrams.slice(0, 10), ...noise])).toBe(0);

    for (const bytes of [Buffer.concat(stream), Buffer.alloc(100_000, 7)]) {
      const socket = connect(port, HOST).on("error", () => undefined);
      await new Promise((closed) => socket.end(bytes).resume().on("close", closed));
    }
    expect([memberships(), follower.describe().error]).toEqual([["CONNECTED", "CONNECTED"], undefined]);
  });

  it("tells a follower of another version so, and lists it", async () => {
    const { port, memberships } = await joined();
    const socket = secureConnection(HOST, port, keys.link);
    await once(socket, "secureConnect");
    await send(socket, FollowerMessage, FollowerMessage.create({ hello: { protocolVersion: 9, name: "new\nsign" } }));
    const answers = [];
    for await (const message of receive(socket, LeaderMessage)) answers.push(valueOf(message).refusal?.message);
    expect(answers).toEqual([expect.stringContaining("new sign cannot join the wall: it speaks version 9")]);
    expect(memberships()).toEqual(["CONNECTED", "CONNECTED", "INCOMPATIBLE"]);
  });

  it("says when its port is taken, and takes it once it is free", async () => {
    const { parts, leader, until } = await joined();
    const second = new Leader(parts);
    onTestFinished(() => second.close());
    await until(() => second.describe().error?.reason === "WALL_PORT_UNAVAILABLE");
    await leader.close();
    await until(() => !second.describe().error);
    expect(await answersTo(parts.sync.port, [])).toBe(0);
  });
});

describe("a follower", () => {
  it("gives up a silent leader after six seconds, and joins again by itself", async () => {
    const { clock, proxy, follower, leader, until, memberships } = await joined();
    const { layout } = leader;
    proxy.isCut = true;
    await runClocksFor([clock], 5400);
    expect(follower.feed(true)).toBeDefined();
    expect(await until(() => !follower.feed(true))).toBeLessThanOrEqual(700);
    await until(() => memberships().includes("LOST"));

    proxy.isCut = false;
    await until(() => follower.feed(true));
    expect(memberships()).toEqual(["CONNECTED", "CONNECTED"]);
    expect(leader.layout).toBe(layout);
  });

  it("gives up its place at once when it leaves", async () => {
    const { follower, leader } = await joined();
    await follower.leave();
    await expect.poll(() => leader.layout).toBeUndefined();
  });

  it.each([
    ["over the limit of 10 MB", Buffer.from([0, 0xa0, 0, 1])],
    ["it cannot be read", Buffer.from([0, 0, 0, 2, 0x22, 0x7f])],
  ])("plays on when it is sent a message that is dropped: %s", async (complaint, bytes) => {
    const { port, leader, follower, until } = await joined();
    const { program } = follower.feed(true)!;
    await leader.close();
    const faulty = secureServer(keys.link).on("secureConnection", (socket: TLSSocket) =>
      socket.on("error", () => undefined).end(bytes),
    );
    await once(faulty.listen(port, HOST), "listening");
    onTestFinished(() => void faulty.close());
    await until(() => follower.describe().error?.message.includes(complaint));
    expect(follower.feed(true)?.program).toBe(program);
  });
});

it("messages are found in a stream however it is cut up", async () => {
  const names = ["", "a", "b".repeat(300)];
  const framed = names.flatMap((name) => {
    const body = LeaderMessage.encode(name ? { welcome: { name, width: 1 } } : {}).finish();
    return [0, 0, body.length >> 8, body.length & 255, ...body];
  });
  await fc.assert(
    fc.asyncProperty(fc.array(fc.nat(framed.length), { maxLength: 8 }), async (cuts) => {
      const edges = [0, ...cuts.sort((a, b) => a - b), framed.length];
      const stream = Readable.from(edges.slice(1).map((end, index) => Buffer.from(framed.slice(edges[index], end))));
      const found = [];
      for await (const message of receive(stream as Duplex, LeaderMessage))
        found.push(valueOf(message).welcome?.name ?? "");
      expect(found).toEqual(names);
    }),
    { numRuns: 30 },
  );
});
