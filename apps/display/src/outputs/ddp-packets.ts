import type { Frame } from "@glowsign/playback";
import { Dimmer } from "./dimmer.js";

const HEADER_BYTES = 10;
const MOST_PIXEL_BYTES = 1440;
const VERSION_1 = 0x40;
const PUSH = 0x01;
const EIGHT_BIT_RGB = 0x0b;
const DEFAULT_DEVICE = 1;
const LAST_SEQUENCE_NUMBER = 15;

/** Cuts frames into packets of the Distributed Display Protocol. */
export class DdpPackets {
  private readonly dimmer = new Dimmer();
  private packets: Buffer[] = [];
  private frameBytes = 0;
  private sequenceNumber = 0;

  /** The same buffers are filled for each frame. */
  of(frame: Frame): readonly Buffer[] {
    const rgb = this.dimmer.dimmed(frame);
    if (rgb.length !== this.frameBytes) {
      this.frameBytes = rgb.length;
      this.packets = emptyPackets(rgb.length);
    }
    let offset = 0;
    for (const packet of this.packets) {
      const end = offset + packet.length - HEADER_BYTES;
      packet[1] = this.sequenceNumber = (this.sequenceNumber % LAST_SEQUENCE_NUMBER) + 1;
      rgb.copy(packet, HEADER_BYTES, offset, end);
      offset = end;
    }
    return this.packets;
  }
}

function emptyPackets(frameBytes: number): Buffer[] {
  return Array.from({ length: Math.ceil(frameBytes / MOST_PIXEL_BYTES) }, (_, index) => {
    const offset = index * MOST_PIXEL_BYTES;
    const length = Math.min(MOST_PIXEL_BYTES, frameBytes - offset);
    const packet = Buffer.alloc(HEADER_BYTES + length);
    packet.set([offset + length === frameBytes ? VERSION_1 | PUSH : VERSION_1, 0, EIGHT_BIT_RGB, DEFAULT_DEVICE]);
    packet.writeUInt32BE(offset, 4);
    packet.writeUInt16BE(length, 8);
    return packet;
  });
}
