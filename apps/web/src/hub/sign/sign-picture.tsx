import { Button, Group, Stack, Text } from "@mantine/core";
import { Pause, Play } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import type { FleetSignReply, StreamedFrame } from "@glowsign/api";
import { useIsConnectionLost } from "../../api/pushed-events.js";
import { Leds } from "../../leds/leds.js";
import { streamedFrames } from "../../leds/streamed-frames.js";
import { signPath } from "../addresses.js";
import { useThumbnail } from "../signs/use-thumbnail.js";

/** A still, until someone asks for more: a sign may be on a line that is paid by the byte. */
export function SignPicture({ sign }: { readonly sign: FleetSignReply }): ReactNode {
  const { id, online, width } = sign;
  const [isWatching, setWatching] = useState(false);
  const isLost = useIsConnectionLost();
  const live = useMemo(() => streamedFrames(`${signPath(id)}/frames`), [id]);
  const thumbnail = useThumbnail(sign, true);
  const still = useMemo(() => (thumbnail ? frameOf(thumbnail) : undefined), [thumbnail]);
  const isLive = online && isWatching;
  const stillWords = online ? "A recent still." : "The last picture that the hub took.";

  return (
    <Stack gap="xs">
      <Leds
        label="The sign's picture"
        frames={isLive ? live : still}
        size={width > 0 ? sign : undefined}
        faded={!online || isLost}
      >
        {online ? !isLive && thumbnail === null && "No picture yet" : "Offline"}
      </Leds>
      <Group justify="space-between" wrap="nowrap">
        <Text size="sm" c="dimmed">
          {isLive ? "Live. The sign sends it only while you watch." : still && stillWords}
        </Text>
        {online && (
          <Button
            variant="default"
            flex="none"
            size="xs"
            leftSection={isWatching ? <Pause size={14} /> : <Play size={14} />}
            onClick={() => setWatching(!isWatching)}
          >
            {isWatching ? "Stop" : "Watch live"}
          </Button>
        )}
      </Group>
    </Stack>
  );
}

function frameOf({ width, height, data }: ImageData): StreamedFrame {
  return { width, height, brightness: 100, rgb: Uint8Array.from(data.filter((_, index) => index % 4 !== 3)) };
}
