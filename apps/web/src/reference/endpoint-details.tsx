import { Code, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import type { ApiContent, ApiParameter, JsonSchema } from "@glowsign/api";
import { apiUrl } from "../api/site.js";
import { withCode } from "../ui/with-code.js";
import { curlCommand } from "./curl-command.js";
import type { Endpoint } from "./endpoints.js";
import { type Field, fieldsOf, type Types } from "./fields.js";
import classes from "./reference.module.css";

const PLACES = { path: "In the path", query: "Query", header: "Headers" };

export function EndpointDetails({
  endpoint,
  types,
}: {
  readonly endpoint: Endpoint;
  readonly types: Types;
}): ReactNode {
  const { "x-role": role, parameters, requestBody, responses } = endpoint;
  return (
    <Stack gap="md">
      <Text size="sm">{role ? `The least role that may call it is ${role}.` : "It needs no token."}</Text>
      <Code block className={classes.command}>
        {curlCommand(endpoint, location.origin + apiUrl(""))}
      </Code>
      {Object.entries(PLACES).map(([place, title]) => {
        const here = parameters.filter((parameter) => parameter.in === place);
        return (
          here.length > 0 && (
            <Part key={place} title={title}>
              <Fields fields={fieldsOf(asObject(here), types)} isInput />
            </Part>
          )
        );
      })}
      {requestBody && (
        <Part title="Body">
          <Content content={requestBody.content} types={types} isInput />
        </Part>
      )}
      {Object.entries(responses)
        .filter(([status]) => status !== "default")
        .map(([status, { content }]) => (
          <Part key={status} title={`Reply (${status})`}>
            <Content content={content} types={types} />
          </Part>
        ))}
    </Stack>
  );
}

function Part({ title, children }: { readonly title: string; readonly children: ReactNode }): ReactNode {
  return (
    <div>
      <Title order={4} size="sm" mb={4}>
        {title}
      </Title>
      {children}
    </div>
  );
}

interface ContentProps {
  readonly content: ApiContent;
  readonly types: Types;
  readonly isInput?: boolean;
}

function Content({ content, types, isInput }: ContentProps): ReactNode {
  return Object.entries(content).map(([mediaType, { schema }]) => {
    const fields = schema ? fieldsOf(schema, types) : [];
    return fields.length > 0 ? (
      <Fields key={mediaType} fields={fields} isInput={isInput} />
    ) : (
      <Text key={mediaType} size="sm" c="dimmed">
        {schema ? "Any JSON" : mediaType}
      </Text>
    );
  });
}

function Fields({ fields, isInput }: { readonly fields: readonly Field[]; readonly isInput?: boolean }): ReactNode {
  return (
    <ul className={classes.fields}>
      {fields.map(({ name, type, isRequired, description, fields: inner }) => (
        <li key={name}>
          <span className={classes.path}>{name}</span> <span className={classes.type}>{type}</span>{" "}
          {isInput && isRequired && <span className={classes.required}>required</span>}
          {description && <div>{withCode(description)}</div>}
          {inner.length > 0 && <Fields fields={inner} isInput={isInput} />}
        </li>
      ))}
    </ul>
  );
}

function asObject(parameters: readonly ApiParameter[]): JsonSchema {
  return {
    properties: Object.fromEntries(parameters.map(({ name, schema }) => [name, schema])),
    required: parameters.filter(({ required }) => required).map(({ name }) => name),
  };
}
