import { Accordion, Button, TextInput } from "@mantine/core";
import { Download, Search, SearchX } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { OpenApiDocument } from "@glowsign/api";
import { apiUrl, SERVER_NOUN } from "../api/site.js";
import { useApi } from "../api/use-api.js";
import { Empty } from "../ui/empty.js";
import { Loaded } from "../ui/loaded.js";
import { Page } from "../ui/page.js";
import { Section } from "../ui/section.js";
import { type Endpoint, endpointsOf, matches } from "./endpoints.js";
import { EndpointDetails } from "./endpoint-details.js";
import classes from "./reference.module.css";

const DOCUMENT = "/openapi.json";
const LOOK = { item: classes.item, control: classes.control, content: classes.content };

/** Browses the server's own OpenAPI document, a sign's or a hub's. */
export default function ReferencePage(): ReactNode {
  const query = useApi<OpenApiDocument>(DOCUMENT);
  const [search, setSearch] = useState("");
  return (
    <Page
      title="API"
      description={`Every route of this ${SERVER_NOUN}, under ${apiUrl("")}. Make a token for a script in Accounts.`}
      actions={
        <Button component="a" href={apiUrl(DOCUMENT)} download variant="default" leftSection={<Download size={16} />}>
          OpenAPI document
        </Button>
      }
    >
      <TextInput
        type="search"
        aria-label="Search the routes"
        placeholder="Search the routes"
        leftSection={<Search size={16} />}
        value={search}
        onChange={({ currentTarget }) => setSearch(currentTarget.value)}
      />
      <Loaded query={query}>{(document) => <Routes document={document} search={search} />}</Loaded>
    </Page>
  );
}

function Routes({ document, search }: { readonly document: OpenApiDocument; readonly search: string }): ReactNode {
  const found = endpointsOf(document).filter((endpoint) => matches(endpoint, search));
  if (found.length === 0) {
    return (
      <Section>
        <Empty icon={SearchX} title="No route matches">
          Search for a word of its path or of what it does.
        </Empty>
      </Section>
    );
  }
  return document.tags.map(({ name }) => {
    const endpoints = found.filter(({ tags }) => tags.includes(name));
    return (
      endpoints.length > 0 && (
        <Section key={name} title={name} flush>
          <Accordion multiple keepMounted={false} order={3} classNames={LOOK}>
            {endpoints.map((endpoint) => (
              <Accordion.Item key={endpoint.operationId} value={endpoint.operationId}>
                <Accordion.Control>
                  <Heading endpoint={endpoint} />
                </Accordion.Control>
                <Accordion.Panel>
                  <EndpointDetails endpoint={endpoint} types={document.components.schemas} />
                </Accordion.Panel>
              </Accordion.Item>
            ))}
          </Accordion>
        </Section>
      )
    );
  });
}

function Heading({ endpoint: { method, path, summary } }: { readonly endpoint: Endpoint }): ReactNode {
  return (
    <span className={classes.heading}>
      <span className={classes.method} data-method={method}>
        {method}
      </span>{" "}
      <span className={classes.path}>{path}</span> <span className={classes.summary}>{summary}</span>
    </span>
  );
}
