// The tags of JBoss Marshalling's River protocol, version 4.

export const VERSION = 4;

export const NULL = 0x01;
export const REPEAT_OBJECT_FAR = 0x02;
export const NEW_OBJECT = 0x04;
export const NEW_OBJECT_UNSHARED = 0x05;
export const REPEAT_CLASS_FAR = 0x06;
export const PLAIN_CLASS = 0x07;
export const PROXY_CLASS = 0x08;
export const SERIALIZABLE_CLASS = 0x09;
export const EXTERNALIZABLE_CLASS = 0x0a;
export const ENUM_CLASS = 0x0c;
export const OBJECT_ARRAY_CLASS = 0x0d;
export const BLOCK_SMALL = 0x32;
export const BLOCK_LARGE = 0x34;
export const END_BLOCK = 0x35;
export const WRITE_OBJECT_CLASS = 0x38;
export const REPEAT_OBJECT_NEAR = 0x39;
export const REPEAT_OBJECT_NEARISH = 0x3a;
export const REPEAT_CLASS_NEAR = 0x3b;
export const REPEAT_CLASS_NEARISH = 0x3c;
/** Each of these three starts a run of four tags: empty, small, medium and large. Arrays and collections have two runs. */
export const STRING_EMPTY = 0x3d;
export const ARRAY_EMPTY = 0x41;
export const COLLECTION_EMPTY = 0x52;
export const BYTE_OBJECT = 0x49;
export const TRUE = 0x50;
export const FALSE = 0x51;
export const ENUM_SET_PROXY = 0x6a;
export const ENUM_MAP = 0x6c;
export const N_COPIES = 0x7b;

/** The type codes of the boxes, from `BYTE_OBJECT` on. */
export const BOX_CODES = 'BSIJCFD';
export const BOX_NAMES = ['Byte', 'Short', 'Integer', 'Long', 'Character', 'Float', 'Double'];

function from(firstTag: number, prefix: string, names: string): [number, string][] {
  return names.split(' ').map((name, index) => [firstTag + index, prefix + name]);
}

/** The classes that a single byte stands for. */
export const KNOWN_CLASSES: ReadonlyMap<number, string> = new Map([
  ...from(0x14, 'java.lang.', 'String Class Object Enum'),
  ...from(0x18, '', 'boolean[] byte[] short[] int[] long[] char[] float[] double[]'),
  ...from(0x20, '', 'boolean byte short int long char float double void'),
  ...from(0x29, 'java.lang.', 'Boolean Byte Short Integer Long Character Float Double Void'),
  ...from(0x5a, 'java.util.', 'ArrayList LinkedList Collections$SingletonList Collections$EmptyList'),
  ...from(0x5e, 'java.util.', 'HashSet LinkedHashSet TreeSet Collections$SingletonSet Collections$EmptySet'),
  ...from(0x63, 'java.util.', 'IdentityHashMap HashMap Hashtable LinkedHashMap TreeMap'),
  ...from(0x68, 'java.util.', 'Collections$SingletonMap Collections$EmptyMap EnumSet EnumSet EnumMap'),
  ...from(0x6d, 'java.util.Abstract', 'Collection Set List Queue SequentialList'),
  ...from(0x72, 'java.util.concurrent.', 'ConcurrentHashMap CopyOnWriteArrayList CopyOnWriteArraySet'),
  ...from(0x75, 'java.util.', 'Vector Stack'),
  ...from(
    0x78,
    'java.util.',
    'ArrayDeque Collections$ReverseComparator Collections$ReverseComparator2 Collections$CopiesList',
  ),
  ...from(0x7c, 'java.util.Collections$Unmodifiable', 'Collection List Map Set SortedSet SortedMap'),
]);
