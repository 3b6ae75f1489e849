import * as z from "zod";
import { textSuchAs } from "./shape.js";

const LEADER = /^(?:([\p{L}\d_.-]+)|\[([\da-f:.]+(?:%[\w-]+)?)\])(?::(\d{1,5}))?$/iu;
const HIGHEST_PORT = 65535;

export interface LeaderAddress {
  readonly host: string;
  readonly port?: number;
}

export function parseLeader(text: string): LeaderAddress | undefined {
  const [, name, ipv6, digits] = LEADER.exec(text) ?? [];
  const host = name ?? ipv6;
  const port = digits === undefined ? undefined : Number(digits);
  return host === undefined || port === 0 || (port ?? 0) > HIGHEST_PORT ? undefined : { host, port };
}

const isIpAddress = (text: string): boolean => z.union([z.ipv4(), z.ipv6()]).safeParse(text).success;

export const syncSchema = z.object({
  role: z
    .enum(["standalone", "leader", "follower"])
    .default("standalone")
    .meta({ "x-options": { labels: { standalone: "Alone" } } })
    .describe("This sign's part in a wall."),
  // The wall judges it, not the schema, whose complaints quote the value.
  key: z
    .string()
    .default("")
    .meta({ "x-secret": true })
    .describe("The secret that all signs of the wall hold: 16 characters or more."),
  port: z.int().min(1).max(HIGHEST_PORT).default(5765).describe("The leader's port, for both TCP and UDP."),
  name: z.string().max(64).default("").describe("What the others call this sign. Empty, it is the machine's name."),
  leader: textSuchAs('a host with or without a port, such as "left.local:5765"', (text) => !text || !!parseLeader(text))
    .default("")
    .meta({ title: "Leader's address" })
    .describe("For a follower: where its leader is. Empty, it asks by broadcast."),
  follower_position: z
    .enum(["left", "right"])
    .default("left")
    .meta({ title: "Side" })
    .describe("For a follower: its side of the leader."),
  follower_number: z
    .int()
    .min(1)
    .max(99)
    .default(1)
    .meta({ title: "Number" })
    .describe("For a follower: its place on that side, counted outwards from the leader."),
  follow_brightness: z.boolean().default(true).describe("For a follower: whether it is as bright as the leader."),
  follow_schedule: z
    .boolean()
    .default(true)
    .meta({ title: "Follow dark hours" })
    .describe("For a follower: whether it is dark while the leader is. If not, it plays its own rotation then."),
  still_pictures: z
    .enum(["mirror", "span"])
    .default("mirror")
    .describe("For a leader: whether what is not a ticker is shown on each sign, or once at the wall's size."),
  listen_address: textSuchAs('an IP address such as "0.0.0.0"', isIpAddress)
    .default("0.0.0.0")
    .describe("For a leader: the address that it listens on. Broadcasts reach only the default."),
});

export type SyncSettings = z.output<typeof syncSchema>;
