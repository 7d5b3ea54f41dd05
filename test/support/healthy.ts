import { isProblem } from '../../src/model/findings';

/** A small copy of what test/spring/healthy writes. It holds times and random ids, so each recording differs. */
export const HEALTHY_SNAPSHOT = 'test/fixtures/healthy.redis-snapshot';

/** One family of keys from each library, so that an audit of nothing cannot pass, with a format that it must show. */
export const WITNESSES = {
  'jdk:value:*': 'jdk',
  'typed::*': 'json-typed',
  'people:*': 'string',
  'jdk:session:sessions:*': 'jdk',
  'aggregator:*': 'jdk',
  'job-lock:default:report-*': 'string',
  'satoken:login:session:*': 'json-typed',
  'shiro:session:*': 'jdk',
  'bucket:*': 'bytes',
  'jetcache:kryo:*': 'kryo',
  'deflated:*': 'string',
  'visitors:*': 'hyperloglog',
  'KryoCodec:bucket:*': 'kryo',
  'OldKryoCodec:bucket:*': 'kryo',
  'FstCodec:bucket:*': 'fst',
  'MarshallingCodec:bucket:*': 'marshalling',
  'SmileJacksonCodec:bucket:*': 'smile',
  'CborJacksonCodec:bucket:*': 'cbor',
  'MsgPackJacksonCodec:bucket:*': 'msgpack',
  'ForyCodec:bucket:*': 'fory',
  'hessian:two:*': 'hessian',
  'fastjson:typed:*': 'json-typed',
  'jsonb:*': 'jsonb',
  'gson:*': 'json',
  'protostuff:order:*': 'protostuff',
  'protobuf:list:*': 'protobuf',
  'avro:*': 'bytes',
  'bson:*': 'bson',
};

/** What an audit of the healthy database must not have: its warnings, and the witnesses that it lacks. */
export function complaints({ groups, findings }) {
  const shows = (pattern, format) => groups.find((group) => group.pattern === pattern)?.formats[format];
  return [
    ...findings.filter(isProblem).map(({ rule, key, message }) => `${rule} ${key}: ${message}`),
    ...Object.entries(WITNESSES).flatMap(([pattern, format]) =>
      shows(pattern, format) ? [] : `no ${format} in ${pattern}`,
    ),
  ];
}
