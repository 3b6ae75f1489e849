import { Controller, type Type } from "@nestjs/common";
import { PATH_METADATA } from "@nestjs/common/constants.js";
import { RouteConfig } from "@nestjs/platform-fastify";
import { API_PREFIX } from "@glowsign/api";

// Kept in Fastify's route config, which is known before a body is read. A route has one config, so it takes one of these.
declare module "fastify" {
  interface FastifyContextConfig {
    readonly withoutSignIn?: boolean;
    readonly withoutEnvelope?: boolean;
    readonly takesFile?: boolean;
    readonly takesStream?: boolean;
  }
}

/**
 * A controller under the API's prefix. Its handlers return a `Result`, whose value is sent in the envelope. They take their input
 * as `@Body({ schema })`, `@Query({ schema })` or `@Param({ schema })`, with a zod schema.
 */
export function ApiController(path: string, prefix: string = API_PREFIX): ClassDecorator {
  return Controller(`${prefix}/${path}`);
}

/** The same routes as an `ApiController`'s, for an API with another prefix. */
export function mountedAt(prefix: string, controller: Type<object>): Type<object> {
  if (prefix === API_PREFIX) return controller;
  const path = (Reflect.getMetadata(PATH_METADATA, controller) as string).replace(API_PREFIX, prefix);
  @Controller(path)
  class Mounted extends controller {}
  return Object.defineProperty(Mounted, "name", { value: controller.name });
}

/** Opens a route to anyone. Every other route needs a token or the page's cookie. */
export function WithoutSignIn(): MethodDecorator {
  return RouteConfig({ withoutSignIn: true });
}

/** The route's value is sent as it is, and any failure as `{ success: false, error }`, as LEDMatrix does. */
export function WithoutEnvelope(): MethodDecorator {
  return RouteConfig({ withoutEnvelope: true });
}

/** The route's body is a file, which its handler gets as a Buffer. It may be larger than other bodies. */
export function TakesFile(): MethodDecorator {
  return RouteConfig({ takesFile: true });
}

/** The route's body is a file of any size, which its handler gets as a stream. It may take as long as it keeps coming. */
export function TakesStream(): MethodDecorator {
  return RouteConfig({ takesFile: true, takesStream: true });
}
