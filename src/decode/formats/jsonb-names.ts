import { PRIMITIVE_NAMES } from '../../model/java-types';
import { typeName } from '../java/names';

function inPackage(prefix: string, names: string): [string, string][] {
  return names.split(' ').map((name) => [name, `${prefix}.${name}`]);
}

const SHORT_NAMES = new Map([
  ...Object.entries(PRIMITIVE_NAMES),
  ['O', 'java.lang.Object'],
  ['M', 'java.util.HashMap'],
  ['LM', 'java.util.LinkedHashMap'],
  ['TM', 'java.util.TreeMap'],
  ['A', 'java.util.ArrayList'],
  ['LA', 'java.util.LinkedList'],
  ...inPackage('java.lang', 'Object String Boolean Byte Character Short Integer Long Float Double'),
  ...inPackage('java.math', 'BigDecimal BigInteger'),
  ...inPackage('java.util', 'List Set HashSet LinkedHashSet TreeSet HashMap LinkedHashMap ArrayList UUID Currency'),
  ...inPackage('java.util.concurrent', 'ConcurrentHashMap ConcurrentLinkedQueue ConcurrentLinkedDeque TimeUnit'),
  ...inPackage('com.alibaba.fastjson2', 'JSONObject JSONArray'),
]);

/** fastjson2 shortens the names of common classes, and writes an array as `[` and then its element's name. */
export function jsonbTypeName(stored: string): string {
  if (stored.endsWith(';')) return typeName(stored);
  const element = stored.replace(/^\[+/, '');
  return (SHORT_NAMES.get(element) ?? element) + '[]'.repeat(stored.length - element.length);
}
