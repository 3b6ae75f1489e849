import { Get, Query, StreamableFile } from "@nestjs/common";
import * as z from "zod";
import type { FieldsReply } from "@glowsign/api";
import { ApiController, jsonOrNull, textOrNull } from "@glowsign/http";
import { FieldClient } from "@glowsign/rpc";
import type { ResultAsync, Status } from "@glowsign/status";

const infoQuery = z
  .object({
    format: z.string().min(1).optional().describe("An output format's name or file extension."),
    template: z.string().optional().describe("Text with fields in braces, such as {weather_temp}."),
  })
  .refine(
    ({ format, template }) => format === undefined || template === undefined,
    "Give format or template, not both",
  );

/** A plugin names its own media type. Any that a browser might run is served as plain text. */
const INERT_MEDIA_TYPE = /^(application\/(json|yaml|toml)|text\/(plain|markdown|csv|yaml))\b(?![+.-])/;

@ApiController("info")
export class FieldsController {
  constructor(private readonly fields: FieldClient) {}

  @Get()
  info(
    @Query({ schema: infoQuery }) { format, template }: z.output<typeof infoQuery>,
  ): ResultAsync<FieldsReply | StreamableFile, Status> {
    if (format === undefined && template === undefined) return this.list();
    return this.fields.formatFields({ format, template }).map(({ text, mediaType }) => {
      const type = INERT_MEDIA_TYPE.exec(mediaType)?.[0] ?? "text/plain";
      return new StreamableFile(Buffer.from(text), { type: `${type}; charset=utf-8` });
    });
  }

  private list(): ResultAsync<FieldsReply, Status> {
    return this.fields.listFields({}).map(({ fields }) => ({
      fields: fields.map(({ name, instance, valueJson, label, icon }) => ({
        name,
        instance,
        value: jsonOrNull(valueJson),
        label: textOrNull(label),
        icon: textOrNull(icon),
      })),
    }));
  }
}
