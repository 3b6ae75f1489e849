// The floor for a frame's cost: a timer, a copy of each row, and the same DDP packets. Arguments: port, width, height.
import { createSocket } from "node:dgram";

const [port, width, height] = process.argv.slice(2).map(Number);
const PERIOD_MS = 8;
const RIBBON_WIDTH = 4096;
const PACKET_BYTES = 1440;

const ribbon = Buffer.alloc(RIBBON_WIDTH * height * 3, "glow");
const picture = Buffer.alloc(width * height * 3);
const packets = Array.from({ length: Math.ceil(picture.length / PACKET_BYTES) }, (_, index) => {
  const pixels = picture.subarray(index * PACKET_BYTES, (index + 1) * PACKET_BYTES);
  const header = Buffer.alloc(10);
  header[0] = (index + 1) * PACKET_BYTES >= picture.length ? 0x41 : 0x40;
  header.writeUInt32BE(index * PACKET_BYTES, 4);
  header.writeUInt16BE(pixels.length, 8);
  return [header, pixels];
});
const socket = createSocket("udp4");

function draw(dueMs, column) {
  for (let row = 0; row < height; row++) {
    const from = (row * RIBBON_WIDTH + column) * 3;
    ribbon.copy(picture, row * width * 3, from, from + width * 3);
  }
  for (const packet of packets) socket.send(packet);
  const nextMs = dueMs + PERIOD_MS;
  setTimeout(draw, nextMs - performance.now(), nextMs, (column + 1) % (RIBBON_WIDTH - width));
}

socket.connect(port, "127.0.0.1", () => draw(performance.now(), 0));
