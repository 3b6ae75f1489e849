import { createSocket, type Socket } from "node:dgram";
import { once } from "node:events";
import { expect } from "vitest";
import { cleanUp } from "./lifetime.js";

const HEADER_BYTES = 10;
const PUSH_FLAG = 0x01;

/** One picture that a panel was sent. Colours are `#rrggbb`. */
export class PanelFrame {
  readonly receivedAtMs = performance.now();

  constructor(
    readonly width: number,
    readonly rgb: Buffer,
  ) {}

  /** The colour of every pixel, if they all have the same. */
  get color(): string | undefined {
    const first = this.rgb.subarray(0, 3);
    return this.rgb.equals(Buffer.alloc(this.rgb.length, first)) ? this.pixel(0, 0) : undefined;
  }

  pixel(x: number, y: number): string {
    const at = (y * this.width + x) * 3;
    return `#${this.rgb.toString("hex", at, at + 3)}`;
  }
}

/** A panel, on loopback unless told otherwise, that takes DDP and keeps every frame. It is closed when the test ends. */
export class DdpPanel {
  readonly frames: PanelFrame[] = [];
  private isClosed = false;

  private constructor(
    private readonly socket: Socket,
    readonly width: number,
    readonly height: number,
  ) {
    const picture = Buffer.alloc(width * height * 3);
    socket.on("message", (packet) => {
      const [offset, length] = [packet.readUInt32BE(4), packet.readUInt16BE(8)];
      if (offset < picture.length) packet.copy(picture, offset, HEADER_BYTES, HEADER_BYTES + length);
      if (packet.readUInt8(0) & PUSH_FLAG) this.frames.push(new PanelFrame(width, Buffer.from(picture)));
    });
  }

  static async open(width = 32, height = 16, host = "127.0.0.1"): Promise<DdpPanel> {
    const socket = createSocket({ type: "udp4", recvBufferSize: 2 ** 21 });
    await once(socket.bind(0, host), "listening");
    const panel = new DdpPanel(socket, width, height);
    cleanUp(() => panel.close());
    return panel;
  }

  /** The `display` settings of a sign that plays on this panel at full brightness. */
  get settings() {
    return {
      hardware: { cols: this.width, rows: this.height, chain_length: 1, brightness: 100 },
      outputs: [{ type: "ddp", host: this.socket.address().address, port: this.socket.address().port }],
    };
  }

  close(): void {
    if (!this.isClosed) this.socket.close();
    this.isClosed = true;
  }

  get latest(): PanelFrame | undefined {
    return this.frames.at(-1);
  }

  /** Waits for a frame, sent from now on, that is all of this colour or passes this test. */
  async shows(wanted: string | ((frame: PanelFrame) => boolean)): Promise<PanelFrame> {
    const from = this.frames.length;
    const find = () =>
      this.frames.slice(from).find(typeof wanted === "string" ? ({ color }) => color === wanted : wanted);
    await expect.poll(find, { message: `the panel never showed ${String(wanted)}` }).toBeDefined();
    return find()!;
  }

  /** The colours that filled the panel since `frames[from]`, in turn. Any other picture is "mixed". */
  colorsSince(from: number): string[] {
    const colors = this.frames.slice(from).map(({ color }) => color ?? "mixed");
    return colors.filter((color, index) => color !== colors[index - 1]);
  }
}
