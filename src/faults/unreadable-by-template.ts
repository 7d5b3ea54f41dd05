import { t } from '../language/messages';
import type { Fault } from './fault';

export const UNREADABLE_BY_TEMPLATE = {
  id: 'unreadable-by-template',
  severity: 'warning',
  foundIn: ['data', 'exceptions'],
  title: t('The reader expects another format'),
  summary: t('The stored format is not the one that the reader expects.'),
  fix: t(
    'Read these keys with the serializer that wrote them. If you changed the serializer, delete the old values or move to a new key prefix.',
  ),
  inCode: { atCall: ['template-conflict', 'wrong-bean', 'cache-ignores-template'] },
  messages: {
    otherClass: {
      text: t(
        'The code expects {expected}, and the stored value is {actual}. Two methods store different types under one key or cache name, or the type has changed since the value was stored.',
      ),
      fix: t('Give each type a key prefix or cache name of its own, and delete the stored values.'),
    },
    otherLanguage: {
      text: t('A program in another language got a JDK-serialized value, which only Java can read.'),
      fix: t(
        'Give the Java side a String or JSON serializer for the keys that are shared. Then delete the stored values.',
      ),
    },
    metText: t('A {reader} reader found plain text.'),
    metJdk: t('A {reader} reader found JDK serialization.'),
    metBinary: t('A {reader} reader found binary data of another format.'),
    metJacksonHint: t("A {reader} reader found Jackson's typed JSON, which names its class in @class."),
    metFastjsonHint: t("A {reader} reader found fastjson's typed JSON, which names its class in @type."),
    metWrapperArray: t(
      'A {reader} reader found Jackson\'s typed JSON in a wrapper array, such as ["com.example.User", …].',
    ),
    metJsonObject: t('A {reader} reader found a JSON object.'),
    metJsonObjects: t('A {reader} reader found a JSON list of objects.'),
    metJsonArray: t('A {reader} reader found a JSON array.'),
    metJsonString: t('A {reader} reader found a JSON string.'),
    metStringForObject: t('A {reader} reader expected an object, but found a string.'),
    metLooseJson: t(
      "A {reader} reader found text that is not strict JSON. For example, fastjson's WriteClassName writes 1L, Set[…] and unquoted keys.",
    ),
    metNoJson: t('A {reader} reader found bytes that are not JSON.'),
    metOtherJson: t('A {reader} reader found a value that is not the JSON that it expects.'),
    metBase64: t('A {reader} reader found JDK serialization encoded as Base64, which must be decoded first.'),
    metGzip: t('A {reader} reader found data compressed with gzip, which must be unpacked first.'),
    metZstd: t('A {reader} reader found data compressed with Zstandard, which must be unpacked first.'),
    metKryo: t('A {reader} reader found a Kryo object, which Redisson writes by default.'),
    metFst: t('A {reader} reader found what looks like an FST string, which Redisson 3.10 to 3.12 wrote by default.'),
    metMarshalling: t(
      'A {reader} reader found a JBoss Marshalling string, which Redisson 3.13 to 3.18 wrote by default.',
    ),
    metUndecodable: t('A {reader} reader found a value that its codec cannot decode.'),
    metUnknown: t(
      'A {reader} reader found a value that it cannot read. The "Caused by" lines of the stack trace would tell more.',
    ),
    unexpectedHint: t('A JSON reader found a class hint in {property} that it does not expect.'),
    unexpectedArray: t(
      'A JSON reader expected {type}, but found an array. That is a list, or a class hint in a wrapper array, such as ["com.example.User", …].',
    ),
    notDigits: t('GenericToStringSerializer found a value that is not plain digits.'),
    otherWriter: t('Another template, another service or an earlier configuration wrote the value.'),
    cachedNull: t('RedisCache also stores a null result in this format, whatever its serializer.'),
    writerWithoutHints: {
      text: t('A serializer without class hints wrote it. Or it is a Map.of(), which gets no class hint.'),
      fix: t(
        "Use the same default typing on both sides, or read another program's JSON with a serializer typed to its class. Copy a Map.of() into a HashMap. If you change the default typing, move to a new key prefix.",
      ),
    },
    redissonCodec: {
      text: t("Redisson ignores Spring's serializers, and its default codec changed in 3.10, 3.13 and 3.19."),
      fix: t(
        'Set the codec explicitly, to the one that wrote the value. For data that other clients share, use StringCodec. To migrate, read with the old codec and write with the new.',
      ),
    },
    changedFields: t('Under FST or Kryo, a class whose fields have changed fails in the same way.'),
    misreadTag: {
      text: t(
        "Kryo misread the first byte of a JBoss Marshalling value as the tag of a Float. Redisson's default codec changed from Marshalling to Kryo in 3.19.",
      ),
      fix: t(
        'Set the codec explicitly. To migrate, read each value with MarshallingCodec and write it with the new codec.',
      ),
    },
  },
  page: {
    signs: [
      '`invalid stream header: 7B22…`, `5B…`, `22…`, `724F3041`, `1F8B0800`',
      "`Unrecognized token`; `Unexpected character ('¬' (code 172))`; `Invalid UTF-8 start byte 0xac`",
      '`Encountered unregistered class ID`; `Unsupported protocol version`; `Unrecognized field "@class"`',
    ],
    text: [
      'Another template, another service or an earlier configuration wrote the value. The read gives null, garbled text or an exception. Use one serializer for all keys of a pattern, and for all messages of a channel.',
      "The hex after `invalid stream header` is the value's first four bytes. For example, `7B224063` is `{\"@c`, which is Jackson's typed JSON.",
      "Redisson ignores Spring's serializers, and its default codec changed in 3.10, 3.13 and 3.19. So set its codec explicitly.",
      'A finding about stored data links to the read in the code. Sometimes the read only serializes the key name differently, and the value itself may be fine. In that case, the audit and `repair delete --rule` do not offer to delete the key.',
    ],
    example: `
        jsonTemplate.opsForValue().set("user:1", "Ada"); // in another service
      - Object name = jdkTemplate.opsForValue().get("user:1");
      + Object name = jsonTemplate.opsForValue().get("user:1");`,
  },
} as const satisfies Fault;
