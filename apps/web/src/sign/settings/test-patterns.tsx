import { Button, Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { TestPatternsReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { useApi } from "../../api/use-api.js";
import { wordsOf } from "../../forms/model/wording.js";
import { Loaded } from "../../ui/loaded.js";
import { Section } from "../../ui/section.js";
import { withCode } from "../../ui/with-code.js";

const PATTERNS = "/display/test-pattern";

export function TestPatterns(): ReactNode {
  const query = useApi<TestPatternsReply>(PATTERNS, { refreshOn: ["on_demand"] });
  const show = useAction((pattern: string) => callApi("POST", PATTERNS, { pattern }), { refreshes: [PATTERNS] });
  const stop = useAction(() => callApi("DELETE", PATTERNS), { refreshes: [PATTERNS] });
  const current = query.data?.patterns.find(({ name }) => name === query.data.showing);
  return (
    <Section title="Test patterns" description="Each stays for ten minutes, or until you press it again.">
      <Loaded query={query} height={72}>
        {({ patterns }) => (
          <Group gap="xs">
            {patterns.map(({ name }) => (
              <Button
                key={name}
                size="xs"
                variant={name === current?.name ? "filled" : "default"}
                aria-pressed={name === current?.name}
                onClick={() => (name === current?.name ? stop.mutate() : show.mutate(name))}
              >
                {wordsOf(name)}
              </Button>
            ))}
          </Group>
        )}
      </Loaded>
      <div role="status">
        {current && (
          <Stack gap={6} mt="md">
            <Text size="sm">{withCode(current.expect)}</Text>
            <Text size="sm" c="dimmed">
              {withCode(current.otherwise)}
            </Text>
          </Stack>
        )}
      </div>
    </Section>
  );
}
