import { Duplex } from "node:stream";

/** One end of a connection in memory, with what an HTTP server wants to know of a socket. */
export class PipeEnd extends Duplex {
  bytesRead = 0;
  private other: PipeEnd = this;
  /** Lets the other end write again. */
  private release: (() => void) | undefined;

  private constructor(readonly remoteAddress: string) {
    super();
  }

  static pair(remoteAddress: string): [PipeEnd, PipeEnd] {
    const [one, other] = [new PipeEnd(remoteAddress), new PipeEnd(remoteAddress)];
    [one.other, other.other] = [other, one];
    return [one, other];
  }

  override _read(): void {
    const { release } = this;
    this.release = undefined;
    release?.();
  }

  override _write(bytes: Buffer, _encoding: BufferEncoding, done: () => void): void {
    // On a later tick, as a socket would: an HTTP parser must not be fed from within its own callback.
    process.nextTick(() => {
      const { other } = this;
      other.bytesRead += bytes.length;
      if (other.destroyed || bytes.length === 0 || other.push(bytes)) done();
      else other.release = done;
    });
  }

  override _final(done: () => void): void {
    this.other.push(null);
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    // After what has been written.
    process.nextTick(() => this.other.push(null));
    this._read();
    done(error);
  }
}
