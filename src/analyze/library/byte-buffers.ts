// A ByteBuffer stands for the bytes that it wraps. One that the code fills has a position, which it must set back.
import type { Cell } from '../evaluate/heap';
import { Model, type Call } from '../evaluate/model';
import { objectOf, type Value } from '../evaluate/values';
import { knownType } from '../project/known-types';
import type { LibraryPart } from './part';

export class BufferModel extends Model {
  override readonly isIncidental = true;
  /** True once numbers are put into it, which makes a format of the code's own. */
  isFilled = false;
  /** Whether the position is behind what was written. Undefined if that is not known. */
  private readonly isAtEnd: Cell<boolean | undefined>;

  constructor({ scope }: Call) {
    super(knownType('ByteBuffer'));
    this.isAtEnd = scope.machine.heap.cell<boolean | undefined>(false);
  }

  /** Whether a reader of the buffer gets the unused rest of it, on every path. */
  get isUnflipped(): boolean {
    return this.isAtEnd.options.every((option) => option === true);
  }

  call({ name, args, self, scope }: Call): Value | undefined {
    const { heap } = scope.machine;
    if (name.startsWith('put')) {
      this.isFilled ||= name !== 'put';
      // With an index, it leaves the position alone.
      const isAbsolute = args.length === 2 || args.length === 4;
      if (!isAbsolute) heap.write(this.isAtEnd, true);
    } else if (/^(?:flip|rewind|clear|position|reset|compact|array)$/.test(name)) heap.write(this.isAtEnd, undefined);
    else if (name !== 'order') return undefined;
    return self;
  }

  override escape({ scope }: Call): void {
    scope.machine.heap.write(this.isAtEnd, undefined);
  }
}

export const BYTE_BUFFERS: LibraryPart = {
  statics: {
    'ByteBuffer.wrap': ({ args }) => (args.length === 1 ? args[0] : undefined),
    'ByteBuffer.allocate ByteBuffer.allocateDirect': (call) =>
      call.scope.frame.root.probe ? objectOf(new BufferModel(call)) : undefined,
  },
};
