import { expect, it } from "vitest";
import * as z from "zod";
import { formSchemaOf } from "./form-schema.js";

it("keeps all that is said of an optional setting in an optional group, and titles each by its own key", () => {
  const secret = z.string().meta({ "x-secret": true }).optional().describe("For the broker.");
  const schema = z.object({ mqtt: z.object({ user_name: secret, tls_key: secret }).optional().describe("A broker.") });
  const rule = { type: "string", "x-secret": true, description: "For the broker." };
  expect(formSchemaOf(schema).properties).toEqual({
    mqtt: {
      type: "object",
      title: "MQTT",
      description: "A broker.",
      properties: { user_name: { ...rule, title: "User name" }, tls_key: { ...rule, title: "TLS key" } },
    },
  });
});
