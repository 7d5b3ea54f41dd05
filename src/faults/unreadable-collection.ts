import { t } from '../language/messages';
import type { Fault } from './fault';

export const UNREADABLE_COLLECTION = {
  id: 'unreadable-collection',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  title: t('A collection cannot be read back'),
  summary: t('The reader cannot create the class of a stored collection, or cannot add elements to it.'),
  fix: t('Copy the collection into an ArrayList, HashSet or HashMap before you store it.'),
  messages: {
    cannotFill: {
      text: t(
        'Kryo cannot read this value, although it wrote it. It creates an empty collection of the stored class and then adds the elements, which this class does not allow. Examples are an unmodifiable list, and a list inside a protobuf message.',
      ),
      fix: t(
        'Copy the collection into an ArrayList, HashSet or HashMap before you store it. If it is inside a class of a library, use another codec for it, such as SerializationCodec. Then delete the stored values.',
      ),
    },
    cannotCreate: {
      text: t('The stored collection is a {className}, which the reader cannot create.'),
      fix: t(
        'Copy the collection into an ArrayList, HashSet or HashMap before you store it. Then delete the stored values.',
      ),
    },
  },
  page: {
    signs: ['`KryoException: java.lang.UnsupportedOperationException`'],
    text: [
      'The stored value names the class of a collection, and the reader has to create that class. Jackson cannot create a view such as `subList()`. Kryo creates an empty collection and adds the elements. That fails for an unmodifiable collection, unless the codec has a serializer for that class.',
    ],
    example: `
        List<String> names = new ArrayList<>(List.of("Ada", "Grace"));
      - jsonTemplate.opsForValue().set("top", names.subList(0, 1));
      + jsonTemplate.opsForValue().set("top", new ArrayList<>(names.subList(0, 1)));
        List<String> top = (List<String>) jsonTemplate.opsForValue().get("top");`,
  },
} as const satisfies Fault;
