export interface StreamedFrame {
  readonly width: number;
  readonly height: number;
  /** 0 to 100. */
  readonly brightness: number;
  /** Three bytes a pixel, in rows from the top left, before brightness. */
  readonly rgb: Uint8Array;
}

export const FRAME_VERSION = 1;
/** The version and the brightness as a byte each, then the width and the height as two each, big-endian. */
export const FRAME_HEADER_BYTES = 6;

/** The longest that a healthy stream is silent. */
export const HEARTBEAT_MS = 5000;

/** A frame with no pixels. It tells the reader of a still picture that the connection holds. */
export const HEARTBEAT: StreamedFrame = { width: 0, height: 0, brightness: 0, rgb: new Uint8Array() };

export function encodeFrame({ width, height, brightness, rgb }: StreamedFrame): Uint8Array {
  const bytes = new Uint8Array(FRAME_HEADER_BYTES + rgb.length);
  bytes.set([FRAME_VERSION, brightness, width >> 8, width & 0xff, height >> 8, height & 0xff]);
  bytes.set(rgb, FRAME_HEADER_BYTES);
  return bytes;
}

interface FrameHeader extends Omit<StreamedFrame, "rgb"> {
  readonly version: number;
  /** The length of the whole frame, with its header. */
  readonly end: number;
}

export function readFrameHeader(bytes: Uint8Array): FrameHeader {
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const [width, height] = [header.getUint16(2), header.getUint16(4)];
  const end = FRAME_HEADER_BYTES + width * height * 3;
  return { version: header.getUint8(0), brightness: header.getUint8(1), width, height, end };
}

/** Finds the frames in a stream, however the network has cut it up. */
export class FrameDecoder {
  private pending = new Uint8Array();

  /** The newest frame that these bytes complete, if any. Older ones are of no use to a viewer. */
  add(chunk: Uint8Array): StreamedFrame | undefined {
    let bytes = new Uint8Array(this.pending.length + chunk.length);
    bytes.set(this.pending);
    bytes.set(chunk, this.pending.length);
    let newest: StreamedFrame | undefined;
    while (bytes.length >= FRAME_HEADER_BYTES) {
      const { brightness, width, height, end } = readFrameHeader(bytes);
      if (bytes.length < end) break;
      if (end > FRAME_HEADER_BYTES)
        newest = { width, height, brightness, rgb: bytes.subarray(FRAME_HEADER_BYTES, end) };
      bytes = bytes.subarray(end);
    }
    this.pending = bytes;
    return newest;
  }
}
