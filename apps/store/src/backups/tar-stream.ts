// Just enough of tar to stream plain files through a little memory, so that any archiver can look into a backup.
import { Header, Pax } from "tar";

const BLOCK_BYTES = 512;
const LONGEST_EXTENSION_BYTES = 4096;

export interface TarFile {
  readonly path: string;
  readonly sizeBytes: number;
  /** When reading, take all of it before the next file. */
  readonly content: AsyncIterable<Buffer> | Iterable<Buffer>;
}

export async function* writeTar(files: AsyncIterable<TarFile>, mtime: Date): AsyncGenerator<Buffer, void> {
  for await (const { path, sizeBytes, content } of files) {
    const block = Buffer.alloc(BLOCK_BYTES);
    if (new Header({ path, type: "File", mode: 0o600, size: sizeBytes, mtime }).encode(block))
      yield new Pax({ path }).encode();
    yield block;
    let writtenBytes = 0;
    for await (const part of content) {
      writtenBytes += part.length;
      yield part;
    }
    if (writtenBytes !== sizeBytes) throw new Error(`${path} changed while it was being read.`);
    yield Buffer.alloc(paddingAfter(sizeBytes));
  }
  yield Buffer.alloc(2 * BLOCK_BYTES);
}

/** Throws on anything but plain files and folders. It reads its source to the end, where a checksum may be. */
export async function* readTar(source: AsyncIterable<Buffer>): AsyncGenerator<TarFile, void> {
  const bytes = new ByteReader(source);
  let longPath: string | undefined;
  for (;;) {
    const { nullBlock, cksumValid, type, path = "", size = 0 } = new Header(await bytes.whole(BLOCK_BYTES));
    if (nullBlock) return bytes.skipRest();
    if (!cksumValid) throw new Error("A file's header is damaged.");
    if (type === "ExtendedHeader" && size <= LONGEST_EXTENSION_BYTES) {
      longPath = Pax.parse((await bytes.whole(size)).toString()).path;
    } else {
      if (type === "File") yield { path: longPath ?? path, sizeBytes: size, content: bytes.parts(size) };
      else if (type !== "Directory") throw new Error(`${path} is not a plain file.`);
      longPath = undefined;
    }
    await bytes.whole(paddingAfter(size));
  }
}

function paddingAfter(sizeBytes: number): number {
  return (BLOCK_BYTES - (sizeBytes % BLOCK_BYTES)) % BLOCK_BYTES;
}

class ByteReader {
  private readonly source: AsyncIterator<Buffer, unknown>;
  private unread: Buffer = Buffer.alloc(0);

  constructor(source: AsyncIterable<Buffer>) {
    this.source = source[Symbol.asyncIterator]();
  }

  async *parts(count: number): AsyncGenerator<Buffer, void> {
    for (let left = count; left > 0;) {
      if (this.unread.length === 0) {
        const next = await this.source.next();
        if (next.done) throw new Error("It ends too soon.");
        this.unread = next.value;
      }
      const part = this.unread.subarray(0, left);
      this.unread = this.unread.subarray(part.length);
      left -= part.length;
      yield part;
    }
  }

  async whole(count: number): Promise<Buffer> {
    const parts: Buffer[] = [];
    for await (const part of this.parts(count)) parts.push(part);
    return Buffer.concat(parts);
  }

  async skipRest(): Promise<void> {
    while (!(await this.source.next()).done);
  }
}
