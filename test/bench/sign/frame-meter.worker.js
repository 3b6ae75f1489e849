// Notes when each DDP frame ends. It says its port first, and then answers each message with the times since the last.
import { createSocket } from "node:dgram";
import { parentPort } from "node:worker_threads";

const PUSH_FLAG = 0x01;
const timesMs = [];
const socket = createSocket({ type: "udp4", recvBufferSize: 2 ** 23 });

socket.on("message", (packet) => {
  if (packet[0] & PUSH_FLAG) timesMs.push(performance.now());
});
socket.bind(0, "127.0.0.1", () => parentPort.postMessage(socket.address().port));
parentPort.on("message", () => parentPort.postMessage(timesMs.splice(0)));
