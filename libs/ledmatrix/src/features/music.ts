import type { Feature } from "../move.js";
import { readTurn } from "../pace.js";

export const music: Feature = {
  sections: ["music", "ledmatrix-music"],
  read(section, move) {
    const to = move.addInstance({ plugin: "now-playing", from: [section], modes: ["music", "now_playing"] });
    readTurn(section, to);
    for (const setting of section.entries()) {
      if (/spotify|ytm|source/i.test(setting.key))
        setting.leave("Glowsign follows a player in Home Assistant, and does not call Spotify or YouTube Music.");
    }
    move.holdBack(to, 'Give "now-playing" your Home Assistant\'s address, a token and a player, and switch it on.');
  },
};
