import type { Feature } from "../move.js";
import { calendar } from "./calendar.js";
import { clock } from "./clock.js";
import { countdown } from "./countdown.js";
import { image } from "./image.js";
import { leaderboard } from "./leaderboard.js";
import { mqtt } from "./mqtt.js";
import { music } from "./music.js";
import { news } from "./news.js";
import { odds } from "./odds.js";
import { scoreboardPlugin, scoreboardSection } from "./scoreboards.js";
import { stockNews } from "./stock-news.js";
import { stocks } from "./stocks.js";
import { text } from "./text.js";
import { weather } from "./weather.js";
import { welcome } from "./welcome.js";

export const FEATURES: readonly Feature[] = [
  calendar,
  clock,
  countdown,
  image,
  leaderboard,
  mqtt,
  music,
  news,
  odds,
  scoreboardPlugin,
  scoreboardSection,
  stockNews,
  stocks,
  text,
  weather,
  welcome,
];
