import { Button } from "@mantine/core";
import { Pause, Play, ScrollText, WifiOff } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { FleetSignReply } from "@glowsign/api";
import { LogLines } from "../../logs/log-lines.js";
import { useLog } from "../../logs/use-log.js";
import { Empty } from "../../ui/empty.js";
import { Section } from "../../ui/section.js";
import { signPath } from "../addresses.js";

export function SignLog({ sign: { id, online } }: { readonly sign: FleetSignReply }): ReactNode {
  const [isPaused, setPaused] = useState(false);
  const log = useLog(`${signPath(id)}/logs/stream`, isPaused || !online);
  const pause = (
    <Button
      variant="default"
      leftSection={isPaused ? <Play size={16} /> : <Pause size={16} />}
      onClick={() => setPaused(!isPaused)}
    >
      {isPaused ? "Resume" : "Pause"}
    </Button>
  );
  return (
    <Section
      title="Log"
      description="The newest first. The sign sends it only while you read."
      actions={online && pause}
      flush
    >
      {log && log.lines.length > 0 ? (
        <LogLines lines={log.lines} />
      ) : online ? (
        <Empty icon={ScrollText} title={log ? "The sign has logged nothing yet" : "Asking the sign…"} />
      ) : (
        <Empty icon={WifiOff} title="The sign is offline">
          Its log stays on the sign, and appears here once it is back.
        </Empty>
      )}
    </Section>
  );
}
