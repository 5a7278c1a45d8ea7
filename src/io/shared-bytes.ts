const BLOCK_BYTES = 1024 * 1024;
const MOST_BYTES_PER_UNIT = 3;

/** Encodes texts as UTF-8 into blocks that all threads share, so that any can write them without a copy. */
export class SharedEncoder {
  #block: Buffer = Buffer.alloc(0);
  #used = 0;

  encode(text: string): Buffer {
    // Room for the worst case spares a pass over the text.
    const room = text.length * MOST_BYTES_PER_UNIT;
    if (room > BLOCK_BYTES / 2) return Buffer.from(text);
    if (this.#used + room > this.#block.length) {
      this.#block = Buffer.from(new SharedArrayBuffer(BLOCK_BYTES));
      this.#used = 0;
    }
    const start = this.#used;
    this.#used += this.#block.write(text, start);
    return this.#block.subarray(start, this.#used);
  }
}

/** The same bytes outside shared memory, which `fetch` and other web APIs refuse. */
export function unshared(bytes: Buffer): Buffer {
  return bytes.buffer instanceof SharedArrayBuffer ? Buffer.from(bytes) : bytes;
}
