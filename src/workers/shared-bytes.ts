const BLOCK_BYTES = 1024 * 1024;
const MOST_BYTES_PER_UNIT = 3;

/** Encodes texts as UTF-8 into blocks that all threads share, so that any can write them without a copy. */
export class SharedEncoder {
  #block: Buffer = Buffer.alloc(0);
  #used = 0;

  encode(text: string): Buffer {
    // For a short text, room for the worst case spares a pass over it.
    const worstCase = text.length * MOST_BYTES_PER_UNIT;
    const room = worstCase > BLOCK_BYTES / 4 ? Buffer.byteLength(text) : worstCase;
    if (this.#used + room > this.#block.length) {
      this.#block = Buffer.from(new SharedArrayBuffer(Math.max(room, BLOCK_BYTES)));
      this.#used = 0;
    }
    const start = this.#used;
    this.#used += this.#block.write(text, start);
    return this.#block.subarray(start, this.#used);
  }
}

/** The same bytes outside shared memory, which `fetch` and other web APIs refuse. */
export function unshared(bytes: Uint8Array): Uint8Array {
  return bytes.buffer instanceof SharedArrayBuffer ? Buffer.from(bytes) : bytes;
}
