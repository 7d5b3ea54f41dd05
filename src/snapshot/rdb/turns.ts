import { setImmediate as nextTurn } from 'node:timers/promises';
import type { RdbReader } from '../../rdb/reader';

const BYTES_PER_TURN = 256 * 1024;

/** Lets a long pass over a file give way now and then, since the editor shares this thread. */
export class Turns {
  private last: number;

  constructor(
    private readonly reader: RdbReader,
    private readonly signal?: AbortSignal,
  ) {
    this.last = reader.position;
  }

  get isDue(): boolean {
    return Math.abs(this.reader.position - this.last) >= BYTES_PER_TURN;
  }

  /** Others may use the reader meanwhile, so it is put back. */
  async giveWay(): Promise<void> {
    this.last = this.reader.position;
    await nextTurn();
    this.signal?.throwIfAborted();
    this.reader.seek(this.last);
  }
}
