import { t } from '../language/messages';
import type { Fault } from './fault';

export const MAP_KEY = {
  id: 'map-key',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  title: t('Map keys do not survive JSON'),
  summary: t('JSON stores the keys of a map as text, and the reader cannot turn that text back into the same keys.'),
  fix: t('Use String keys, or store a list of entries.'),
  messages: {
    noKeyReader: {
      text: t(
        'A map has keys of the class {className}. JSON stores a key as the text of toString(), and Jackson cannot turn that back into a key.',
      ),
      fix: t(
        'Use String keys, store a list of entries, or register a key serializer and a KeyDeserializer. Then delete the stored values.',
      ),
    },
    nullKey: {
      text: t('A map has a null key, which JSON cannot hold.'),
      fix: t('Leave that entry out, or give it a key, before you store the map.'),
    },
  },
  page: {
    signs: ['`Cannot find a (Map) Key deserializer`; `Null key for a Map`'],
    text: [
      "A class hint does not say which type a map's keys had. So the `Long` keys of a top-level map come back as strings, and `get(1L)` returns null. A field that is declared as `Map<Long, String>` keeps its keys. If the keys are of your own class, Jackson needs a key deserializer or a constructor that takes one `String`.",
    ],
    example: `
      - jsonTemplate.opsForValue().set("names", new HashMap<>(Map.of(1L, "Ada")));
      - Map<Long, String> names = (Map<Long, String>) jsonTemplate.opsForValue().get("names");
      - int length = names.get(1L).length(); // NullPointerException
      + jsonTemplate.opsForValue().set("names", new HashMap<>(Map.of("1", "Ada")));
      + Map<String, String> names = (Map<String, String>) jsonTemplate.opsForValue().get("names");
      + int length = names.get("1").length();`,
  },
} as const satisfies Fault;
