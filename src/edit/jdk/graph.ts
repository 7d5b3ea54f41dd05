import { FIRST_HANDLE, TC_NULL, TC_REFERENCE, TC_RESET } from '../../decode/jdk/protocol';
import { integer } from '../../decode/java/stream-parts';

// A stream as things that mention each other. Handles are numbered only when it is written, so replacing one mention
// moves a shared value or a class descriptor to its next mention, and renumbers the references after it.

/** Whatever gets a handle: an object, array, string, enum constant, class or class descriptor. */
export interface Thing {
  parts: Part[];
  /** Of an enum constant. Java reads no reference in this place, even if the string has been written before. */
  constantName?: Thing;
}

/** `handle` is the moment at which a thing gets its handle. */
export type Part = Buffer | Thing | null | 'handle' | 'reset';

export function writeGraph(stream: Thing): Buffer {
  const chunks: Buffer[] = [];
  const handles = new Map<Thing, number>();
  let nextHandle = FIRST_HANDLE;
  const write = (thing: Thing): void => {
    for (const part of thing.parts) {
      if (Buffer.isBuffer(part)) chunks.push(part);
      else if (part === null) chunks.push(Buffer.of(TC_NULL));
      else if (part === 'handle') handles.set(thing, nextHandle++);
      else if (part === 'reset') {
        chunks.push(Buffer.of(TC_RESET));
        handles.clear();
        nextHandle = FIRST_HANDLE;
      } else if (!handles.has(part) || part === thing.constantName) write(part);
      else chunks.push(Buffer.of(TC_REFERENCE, ...integer(handles.get(part)!, 4)));
    }
  };
  write(stream);
  return Buffer.concat(chunks);
}
