import { startApp } from "../shell/start-app.js";
import { ROUTES } from "./routes.js";

startApp({ routes: ROUTES });
