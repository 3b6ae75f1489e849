import { readColor } from "../color.js";
import type { Feature } from "../move.js";
import { readTurn } from "../pace.js";

export const image: Feature = {
  sections: ["static_image", "static-image"],
  read(section, move) {
    const to = move.addInstance({ plugin: "image", from: [section], modes: ["static_image"] });
    readTurn(section, to);
    readColor("background", section.at("background_color"), to);
    to.set("slide_duration", section.at("image_rotation_interval"));
    const [keepsShape, order] = [section.at("preserve_aspect_ratio"), section.at("image_config.rotation_mode")];
    to.set("fit", keepsShape, keepsShape.isOn === false ? "fill" : "contain");
    if (order.text === "random" || order.text === "sequential") to.set("shuffle", order, order.text === "random");

    const [one, many] = [section.at("image_path"), section.at("images")];
    for (const files of [one, many]) files.leave("Pictures are files in LEDMatrix's folder, not in its settings.");
    const paths = [one, ...many.items().map((each) => each.at("path"))].flatMap(({ text }) => text ?? []);
    move.holdBack(to, `Upload ${paths.join(", ") || "your pictures"} to "image", and switch it on.`);
  },
};
