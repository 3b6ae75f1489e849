import { Chip, Group, Text } from "@mantine/core";
import { type ReactNode, useEffect, useState } from "react";
import type { TestPatternsReply } from "@glowsign/api";
import { callApi } from "../../api/call-api.js";
import { useAction } from "../../api/use-action.js";
import { useApi } from "../../api/use-api.js";
import { Loaded } from "../../ui/loaded.js";
import classes from "./setup.module.css";

const ROUTE = "/display/test-pattern";

/** Keeps a pattern on the sign for as long as it is on the page. One that is left behind ends by itself. */
export function TestPatterns(): ReactNode {
  const query = useApi<TestPatternsReply>(ROUTE);
  const [chosen, setChosen] = useState<string>();
  const pattern = query.data?.patterns.find(({ name }) => name === (chosen ?? name));
  const { mutate: show } = useAction((name: string) => callApi("POST", ROUTE, { pattern: name }));
  const { mutate: stop } = useAction(() => callApi("DELETE", ROUTE), { showsProblem: true });

  const name = pattern?.name;
  useEffect(() => {
    if (name) show(name);
  }, [name, show]);
  useEffect(() => () => stop(), [stop]);

  return (
    <Loaded query={query} height={96}>
      {({ patterns }) => (
        <div className={classes.patterns}>
          <Chip.Group value={name} onChange={setChosen}>
            <Group gap={6} role="radiogroup" aria-label="Test pattern">
              {patterns.map(({ name }) => (
                <Chip key={name} value={name} name="pattern" tt="capitalize">
                  {name}
                </Chip>
              ))}
            </Group>
          </Chip.Group>
          <div role="status">
            <Text size="sm">{pattern?.expect}</Text>
            <Text size="xs" c="dimmed" mt={2}>
              {pattern?.otherwise} The Display page has every setting.
            </Text>
          </div>
        </div>
      )}
    </Loaded>
  );
}
