import {
  create,
  createRegistry,
  type DescExtension,
  type DescFile,
  type DescService,
  type MessageInitShape,
  type Registry,
  toBinary,
} from "@bufbuild/protobuf";
import { FileDescriptorProtoSchema } from "@bufbuild/protobuf/wkt";
import {
  ErrorInfoSchema,
  type ServerReflectionRequest,
  ServerReflectionResponseSchema,
  StatusSchema,
} from "@glowsign/public-proto/shared";
import { CODES } from "@glowsign/status";
import type { Handler } from "../serve-method.js";

type Answer = MessageInitShape<typeof ServerReflectionResponseSchema>["messageResponse"];

const NOT_FOUND: Answer = {
  case: "errorResponse",
  value: { errorCode: CODES.indexOf("NOT_FOUND"), errorMessage: "This server has nothing of that name." },
};

/**
 * The standard reflection service, whose two versions differ only in name. It needs no token: it tells nothing but
 * these services' published protos, and those of a failure's details.
 */
export function reflection(services: readonly DescService[]): Handler {
  const files = withImports([...services, StatusSchema, ErrorInfoSchema].map(({ file }) => file));
  const catalogue = new Catalogue(services, files, createRegistry(...files));
  return async function* ({ requests }) {
    for await (const request of requests) {
      const { host, messageRequest } = request as ServerReflectionRequest;
      yield create(ServerReflectionResponseSchema, {
        validHost: host,
        originalRequest: { host, messageRequest },
        messageResponse: catalogue.answer(messageRequest),
      });
    }
  };
}

class Catalogue {
  constructor(
    private readonly services: readonly DescService[],
    private readonly files: readonly DescFile[],
    private readonly types: Registry,
  ) {}

  answer(question: ServerReflectionRequest["messageRequest"]): Answer {
    switch (question.case) {
      case "listServices":
        return {
          case: "listServicesResponse",
          value: { service: this.services.map(({ typeName }) => ({ name: typeName })) },
        };
      case "fileByFilename":
        return describe(this.files.find(({ proto }) => proto.name === question.value));
      case "fileContainingSymbol":
        return describe(this.fileOf(question.value));
      case "fileContainingExtension": {
        const { containingType, extensionNumber } = question.value;
        return describe(this.extensionsOf(containingType).find(({ number }) => number === extensionNumber)?.file);
      }
      case "allExtensionNumbersOfType": {
        const extensionNumber = this.extensionsOf(question.value).map(({ number }) => number);
        const value = { baseTypeName: question.value, extensionNumber };
        return this.types.getMessage(question.value) ? { case: "allExtensionNumbersResponse", value } : NOT_FOUND;
      }
      case undefined:
        return NOT_FOUND;
    }
  }

  private fileOf(symbol: string): DescFile | undefined {
    const hasMethod = ({ typeName, methods }: DescService): boolean =>
      methods.some(({ name }) => `${typeName}.${name}` === symbol);
    return (this.types.get(symbol) ?? this.services.find(hasMethod))?.file;
  }

  private extensionsOf(typeName: string): DescExtension[] {
    return this.files.flatMap(({ extensions }) => extensions).filter(({ extendee }) => extendee.typeName === typeName);
  }
}

function describe(file: DescFile | undefined): Answer {
  if (!file) return NOT_FOUND;
  const fileDescriptorProto = withImports([file]).map(({ proto }) => toBinary(FileDescriptorProtoSchema, proto));
  return { case: "fileDescriptorResponse", value: { fileDescriptorProto } };
}

function withImports(files: readonly DescFile[]): DescFile[] {
  const all = new Set(files);
  for (const { dependencies } of all) for (const file of dependencies) all.add(file);
  return [...all];
}
