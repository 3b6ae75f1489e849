import { defineConfig } from "vitest/config";
import suite, { END_TO_END } from "../../vitest.config.js";

export default defineConfig({ ...suite, test: { ...suite.test, include: END_TO_END, exclude: ["**/node_modules"] } });
