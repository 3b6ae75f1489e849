import { describe, expect, it } from "vitest";
import { Hello } from "@glowsign/proto/wall_link";
import { failureOf, valueOf } from "@glowsign/testing/services";
import { PROTOCOL_VERSION } from "../link/protocol.js";
import { type Member, Roster } from "./roster.js";

const SIZE = { width: 64, height: 32 };
const hello = (id: string, seat: number, more: Partial<Hello> = {}): Hello =>
  Hello.create({ protocolVersion: PROTOCOL_VERSION, id, name: id, seat, size: SIZE, ...more });

function join(roster: Roster, id: string, seat: number): Member {
  return Object.assign(valueOf(roster.admit(hello(id, seat), "192.0.2.1", 0)), { isPlaced: true });
}
const seatsOf = (roster: Roster) => roster.layout?.places.map(({ seat }) => seat);

describe("a roster", () => {
  it.each<[Partial<Hello>, string]>([
    [
      { protocolVersion: 2 },
      "b cannot join the wall: it speaks version 2 of the wall's protocol, and the leader version 1.",
    ],
    [{ size: { width: 64, height: 16 } }, "b cannot join the wall: its height is 16 pixels, and the leader's is 32."],
    [{ seat: -1 }, "b cannot join the wall: a is left 1 already."],
    [{ seat: 0 }, "b cannot join the wall: it has no side or no width."],
    [
      { size: { width: 8100, height: 32 } },
      "b cannot join the wall: that would make it 8228 pixels wide, and the limit is 8192.",
    ],
  ])("refuses %j, and lists it until it stops calling", (more, message) => {
    const roster = new Roster(SIZE);
    join(roster, "a", -1);
    expect(failureOf(roster.admit(hello("b", 1, more), "192.0.2.2", 0)).message).toBe(message);
    expect(roster.describe("leader").map(({ error }) => error?.message)).toEqual([undefined, undefined, message]);
    roster.forgetOld(6000);
    expect(roster.describe("leader")).toHaveLength(2);
  });

  it("gives a follower no place until its clock is set", () => {
    const roster = new Roster(SIZE);
    const member = valueOf(roster.admit(hello("a", 1), "192.0.2.1", 0));
    expect(roster.layout).toBeUndefined();
    roster.lose(member, 0);
    expect(roster.isEmpty).toBe(true);
  });

  it("keeps a lost sign's place for a minute, and for good while there is a sign beyond it", () => {
    const roster = new Roster(SIZE);
    for (const member of [-1, 1, 2].map((seat) => join(roster, `at ${seat}`, seat)).slice(0, 2)) roster.lose(member, 0);
    roster.forgetOld(59_000);
    expect(seatsOf(roster)).toEqual([-1, 0, 1, 2]);
    roster.forgetOld(3_600_000);
    expect(seatsOf(roster)).toEqual([0, 1, 2]);
  });

  it("lets a sign that calls again, or has started again, straight back into its place", () => {
    const roster = new Roster(SIZE);
    join(roster, "a", 1);
    roster.lose(valueOf(roster.admit(hello("a", 1), "192.0.2.1", 0)), 0);
    valueOf(roster.admit(hello("restarted", 1), "192.0.2.1", 0));
    expect(roster.describe("leader").map(({ name, x }) => [name, x])).toEqual([
      ["leader", 0],
      ["restarted", 64],
    ]);
  });
});
