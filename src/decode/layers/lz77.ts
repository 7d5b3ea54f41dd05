import { MALFORMED } from '../../faults/malformed';
import { Cursor } from '../cursor';
import { Stop } from '../stop';
import { corrupt, cutOff, tooLarge, type Peeled } from './layer';

const SHORT_COPY = 32;

/** The output of LZ4 or Snappy. Without a buffer it only measures and checks. */
export class Expansion {
  length = 0;

  constructor(private readonly buffer?: Buffer) {}

  /** Copies from the input, as far as that goes. */
  literal(input: Cursor, length: number): void {
    const available = Math.min(length, input.remaining);
    const from = input.take(available);
    const { buffer } = this;
    if (buffer && available > SHORT_COPY) input.bytes.copy(buffer, this.length, from, from + available);
    else if (buffer) for (let at = 0; at < available; at++) buffer[this.length + at] = input.bytes[from + at]!;
    this.length += available;
    if (available < length) throw input.truncated(length - available);
  }

  /** Repeats earlier output. The copy may overlap what it writes. */
  match(input: Cursor, distance: number, length: number): void {
    if (distance === 0 || distance > this.length) throw input.malformed(MALFORMED.messages.earlyCopy);
    const { buffer } = this;
    const end = this.length + length;
    if (buffer) for (let at = this.length; at < end; at++) buffer[at] = buffer[at - distance]!;
    this.length = end;
  }
}

export type Expand = (input: Cursor, output: Expansion) => void;

/** Runs `expand` to measure, and again to fill: no length that the data declares is ever allocated on trust. */
export function expanded(name: string, bytes: Buffer, room: number, expand: Expand): Peeled {
  const run = (output: Expansion): Stop | undefined => {
    try {
      expand(new Cursor(bytes), output);
      return undefined;
    } catch (error) {
      if (error instanceof Stop) return error;
      throw error;
    }
  };
  const measured = new Expansion();
  const stop = run(measured);
  const fits = measured.length <= room;
  if (!fits && !stop) return tooLarge(name, bytes);
  const buffer = Buffer.allocUnsafe(fits ? measured.length : 0);
  if (buffer.length > 0) run(new Expansion(buffer));
  if (!stop) return { name, bytes: buffer };
  return stop.rule === 'truncated' ? cutOff(name, buffer) : corrupt(name, buffer, stop.message.replace(/[.。]$/, ''));
}

/** Runs `expand` on the next `length` bytes of the input, or on those that are left. */
export function expandChunk(input: Cursor, length: number, output: Expansion, expand: Expand): void {
  const end = Math.min(input.position + length, input.end);
  expand(new Cursor(input.bytes, input.position, end), output);
  input.take(length);
}

export function checkLength(input: Cursor, actual: number, declared: number): void {
  if (actual < declared) throw input.truncated();
  if (actual > declared) throw input.malformed(MALFORMED.messages.overExpanded);
}
