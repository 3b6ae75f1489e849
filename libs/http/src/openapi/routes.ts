import { RequestMethod, type Type } from "@nestjs/common";
import { HTTP_CODE_METADATA, METHOD_METADATA, PATH_METADATA, ROUTE_ARGS_METADATA } from "@nestjs/common/constants.js";
import { RouteParamtypes } from "@nestjs/common/enums/route-paramtypes.enum.js";
import { MetadataScanner, type ModulesContainer } from "@nestjs/core";
import { FASTIFY_ROUTE_CONFIG_METADATA } from "@nestjs/platform-fastify/constants.js";
import type { FastifyContextConfig } from "fastify";
import type * as z from "zod";

const PLACES = new Map<number, Input["place"]>([
  [RouteParamtypes.BODY, "body"],
  [RouteParamtypes.QUERY, "query"],
  [RouteParamtypes.PARAM, "path"],
  [RouteParamtypes.HEADERS, "header"],
]);

/** A parameter of a handler. With no name, it is all that the request has in that place. */
export interface Input {
  readonly place: "body" | "query" | "path" | "header";
  readonly name?: string;
  readonly schema?: z.ZodType;
}

export interface Route {
  readonly method: string;
  /** Under the prefix, such as /pages/:name. */
  readonly path: string;
  readonly status: number;
  readonly config: FastifyContextConfig;
  readonly inputs: readonly Input[];
}

/** An application's routes under a prefix, read from the decorators that Nest itself serves and validates by. */
export function routesOf(modules: ModulesContainer, prefix: string): Route[] {
  const scanner = new MetadataScanner();
  return [...modules.values()]
    .flatMap(({ controllers }) => [...controllers.values()].map(({ metatype }) => metatype as Type))
    .flatMap((controller) =>
      scanner.getAllMethodNames(controller.prototype as object).flatMap((name) => routesOfHandler(controller, name)),
    )
    .filter(({ path }) => path.startsWith(`${prefix}/`))
    .map((route) => ({ ...route, path: route.path.slice(prefix.length) }));
}

function routesOfHandler(controller: Type, name: string): Route[] {
  const handler = Reflect.get(controller.prototype as object, name) as object;
  const method = Reflect.getMetadata(METHOD_METADATA, handler) as RequestMethod | undefined;
  if (method === undefined) return [];
  const status = Reflect.getMetadata(HTTP_CODE_METADATA, handler) as number | undefined;
  const config = Reflect.getMetadata(FASTIFY_ROUTE_CONFIG_METADATA, handler) as FastifyContextConfig | undefined;
  return pathsOf(controller).flatMap((base) =>
    pathsOf(handler).map((rest) => ({
      method: RequestMethod[method],
      path: joinPath(base, rest),
      status: status ?? (method === RequestMethod.POST ? 201 : 200),
      config: config ?? {},
      inputs: inputsOf(controller, name),
    })),
  );
}

function pathsOf(target: object): string[] {
  return [Reflect.getMetadata(PATH_METADATA, target) as string | string[]].flat();
}

function joinPath(...parts: readonly string[]): string {
  return `/${parts.join("/").split("/").filter(Boolean).join("/")}`;
}

function inputsOf(controller: Type, name: string): Input[] {
  type Arguments = Record<`${number}:${number}`, { data?: string; schema?: z.ZodType }>;
  const parameters = Reflect.getMetadata(ROUTE_ARGS_METADATA, controller, name) as Arguments | undefined;
  return Object.entries(parameters ?? {}).flatMap(([key, { data, schema }]) => {
    const place = PLACES.get(Number(key.split(":")[0]));
    return place ? [{ place, name: data, schema }] : [];
  });
}
