import { startsWith, type Cursor } from '../cursor';
import { STREAM_HEADER, TC_OBJECT, TC_REFERENCE } from '../jdk/protocol';
import { StreamReader } from '../jdk/stream-reader';

/** The classes that one of Redisson's JavaSerializers covers are a class and its subclasses. */
function familyOf(type: string): string {
  const [, wrapper] = /^java\.util\.Collections\$(Unmodifiable|Synchronized|Checked)/.exec(type) ?? [];
  if (wrapper) return wrapper + (type.endsWith('Map') ? 'Map' : 'Collection');
  if (/^java\.net\.Inet\dAddress$/.test(type)) return 'InetAddress';
  return /(?:Exception|Error|Throwable)$/.test(type) ? 'Throwable' : type;
}

/** The JDK streams inside a Kryo value. Each serializer keeps one open, so only its first object has a header. */
export class JavaStreams {
  readonly all: StreamReader[] = [];
  private readonly byKind = new Map<string, StreamReader>();

  constructor(private readonly cursor: Cursor) {}

  /** The stream that the next bytes belong to, if they belong to one. */
  continuing(type: string, isJavaSerialized: boolean): StreamReader | undefined {
    const { cursor, byKind } = this;
    const family = familyOf(type);
    if (startsWith(cursor.bytes, STREAM_HEADER, cursor.position)) {
      cursor.take(STREAM_HEADER.length);
      const stream = new StreamReader(cursor, new Map(), true);
      byKind.set(type, stream).set(family, stream);
      this.all.push(stream);
      return stream;
    }
    const opensObject = cursor.peek() === TC_OBJECT || cursor.peek() === TC_REFERENCE;
    return isJavaSerialized || opensObject ? (byKind.get(type) ?? byKind.get(family)) : undefined;
  }
}
