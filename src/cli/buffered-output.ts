import { printableLines, writeOutput } from './output';

const CHARACTERS_PER_WRITE = 64 * 1024;

/** Gathers small pieces into few writes, and never holds a long value whole. */
export class BufferedOutput {
  private waiting = '';

  /** For text that is safe for a terminal already. */
  async add(text: string): Promise<void> {
    this.waiting += text;
    if (this.waiting.length >= CHARACTERS_PER_WRITE) await this.flush();
  }

  /** `value` is stored data as JSON, whose numbers must not pass through a double. */
  async addAround(before: string, value: Iterable<string>, after: string): Promise<void> {
    this.waiting += before;
    for (const chunk of value) await this.add(printableLines(chunk));
    this.waiting += after;
  }

  async flush(last = ''): Promise<void> {
    const text = this.waiting + last;
    this.waiting = '';
    await writeOutput(text);
  }
}
