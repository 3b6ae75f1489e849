/** Takes exact amounts from a stream, however that is cut up. */
export class ByteReader {
  private pending: Buffer = Buffer.alloc(0);
  private readonly chunks: AsyncIterator<Buffer>;

  constructor(stream: AsyncIterable<Buffer>) {
    this.chunks = stream[Symbol.asyncIterator]();
  }

  /** Fewer bytes only at the stream's end. */
  async peek(length: number): Promise<Buffer> {
    while (this.pending.length < length) {
      const next = await this.chunks.next();
      if (next.done) break;
      this.pending = Buffer.concat([this.pending, next.value]);
    }
    return this.pending.subarray(0, length);
  }

  async take(length: number): Promise<Buffer> {
    const bytes = await this.peek(length);
    this.pending = this.pending.subarray(bytes.length);
    return bytes;
  }
}
