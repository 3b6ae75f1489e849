import { Accordion, Badge, Code, Group, List, Stack, Table, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { ImportReply } from "@glowsign/api";
import { Section } from "../../ui/section.js";

interface PlanProps {
  readonly plan: ImportReply;
}

const BREAKS_ANYWHERE = { overflowWrap: "anywhere" } as const;

export function ComingOver({ plan, action }: PlanProps & { readonly action: ReactNode }): ReactNode {
  const { applied, carried, sections, instances } = plan;
  const running = instances.filter(({ enabled }) => enabled);
  return (
    <Section
      title={applied ? "What came over" : "What comes over"}
      description={`${carried.length} settings, with ${running.length} of ${instances.length} instances switched on.`}
      actions={action}
    >
      <Stack>
        <Names names={sections} />
        <Table>
          <Table.Thead>
            <Table.Tr>
              <Table.Th>Instance</Table.Th>
              <Table.Th>From</Table.Th>
              <Table.Th w={64}>State</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {instances.map(({ name, enabled, from }) => (
              <Table.Tr key={name}>
                <Table.Td fw={500}>{name}</Table.Td>
                <Table.Td c="dimmed" style={BREAKS_ANYWHERE}>
                  {from || "Added, so that something plays"}
                </Table.Td>
                <Table.Td>
                  <Badge color={enabled ? "green" : "gray"}>{enabled ? "On" : "Off"}</Badge>
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Stack>
    </Section>
  );
}

export function ToDo({ plan: { to_do } }: PlanProps): ReactNode {
  if (to_do.length === 0) return null;
  return (
    <Section title="Left for you to do">
      <List spacing="xs" size="sm" style={BREAKS_ANYWHERE}>
        {to_do.map((task) => (
          <List.Item key={task}>{task}</List.Item>
        ))}
      </List>
    </Section>
  );
}

export function LeftBehind({ plan: { left_behind } }: PlanProps): ReactNode {
  if (left_behind.length === 0) return null;
  return (
    <Section title="What cannot come over" description="Open a reason to see the settings that it is about." flush>
      <Accordion multiple order={3}>
        {left_behind.map(({ reason, settings }, index) => (
          <Accordion.Item key={reason} value={String(index)} bd={index === left_behind.length - 1 ? 0 : undefined}>
            <Accordion.Control>
              <Text component="span" display="block" size="sm" style={BREAKS_ANYWHERE}>
                {reason}
              </Text>
              <Text component="span" display="block" size="xs" c="dimmed" style={BREAKS_ANYWHERE}>
                {settings[0]}
                {settings.length > 1 && ` and ${settings.length - 1} more`}
              </Text>
            </Accordion.Control>
            <Accordion.Panel>
              <Names names={settings} />
            </Accordion.Panel>
          </Accordion.Item>
        ))}
      </Accordion>
    </Section>
  );
}

function Names({ names }: { readonly names: readonly string[] }): ReactNode {
  return (
    <Group gap={6}>
      {names.map((name) => (
        <Code key={name} style={BREAKS_ANYWHERE}>
          {name}
        </Code>
      ))}
    </Group>
  );
}
