import * as z from "zod";
import type { MessageReply } from "@glowsign/api";
import type { Message } from "@glowsign/proto/scheduling";

const channel = z.int().min(0).max(255);

export const messageSchema = z.object({
  // A template in an automation gives a sensor's value as a number.
  text: z.union([z.string(), z.number()], { error: "It has to be text" }).describe("Up to 500 characters."),
  color: z
    .union([z.string(), z.tuple([channel, channel, channel])], { error: 'It has to be a name, "#rrggbb" or [r, g, b]' })
    .nullish()
    .describe("The colour of the text and the bar."),
  icon: z.string().nullish().describe("The name of a built-in icon."),
  progress: z.number().nullish().describe("A bar beneath the text, from 0 to 100."),
});

export const notifySchema = messageSchema.extend({
  id: z.string().optional().describe("A notification with the same id is replaced."),
  duration: z.number().min(0).nullish().describe("Seconds. Left out, long enough to read it; 0 is the same as hold."),
  hold: z.boolean().nullish().describe("Stays until it is dismissed."),
  urgent: z.boolean().nullish().describe("Comes before everything else, and lights a dark sign."),
  expires_in: z.number().positive().nullish().describe("Seconds that it may wait for its turn."),
});

export function toMessage({ text, color, icon, progress }: z.output<typeof messageSchema>): Message {
  return {
    text: String(text),
    color: Array.isArray(color) ? `#${Buffer.from(color).toString("hex")}` : (color ?? undefined),
    icon: icon ?? undefined,
    progress: progress ?? undefined,
  };
}

export function fromMessage(message: Message | undefined): MessageReply {
  const { text = null, color = null, icon = null, progress = null } = message ?? {};
  return { text, color, icon, progress };
}
