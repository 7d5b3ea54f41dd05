import type { Encoding } from '../../model/definitions';
import type { SourceFormat } from '../../model/formats';
import { simpleName, type JavaType } from '../../model/java-types';
import type { Call } from '../evaluate/model';
import { isText, typeOf, unknown, type Value } from '../evaluate/values';
import { someNode } from '../syntax/walk';
import { handWritten } from './by-hand';
import type { LibraryPart } from './part';
import { noteWrapped, readValue, writtenBytes } from './probe-notes';

/** Matched against `Class.method`; the class is empty where it is not known. */
const BINARY_ENCODERS: readonly [RegExp, SourceFormat][] = [
  [/^ObjectOutputStream\.writeObject$/, 'jdk'],
  [/^Kryo\.writeObject|\.writeClassAndObject$/, 'kryo'],
  [/^Hessian2?Output\.writeObject$/, 'hessian'],
  [/^(?:Protostuff|Graph)IOUtil\.(?:toByteArray|writeTo|writeListTo)$/, 'protostuff'],
  [
    /^ProtobufIOUtil\.(?:toByteArray|writeTo)$|^(?:Message|MessageLite|GeneratedMessage\w*|AbstractMessage)\.toByteArray$/,
    'protobuf',
  ],
  [/^FST(?:Configuration\.asByteArray|ObjectOutput\.writeObject)$/, 'fst'],
  [/^JSONB\.toBytes$/, 'jsonb'],
  [/^MessagePack\.write$/, 'msgpack'],
  [/^(?:XStream\.toXML|Marshaller\.marshal)$/, 'xml'],
  [/^\w*(?:Fury|Fory)\.serialize/, 'fory'],
  [/^\w*DatumWriter\.write$/, 'other'],
  [/^(?:MessageDigest|DigestUtils?|SecureUtil)\.(?:digest|md5|sha)/, 'other'],
];
const WRAPPERS =
  /^(?:GZIP|Deflater|LZ4\w*|Snappy\w*|Zstd\w*|Cipher)(?:OutputStream)?\.|^(?:Base64|ZipUtil)\w*\.|\.(?:compress|encrypt)$/;
const PLAIN_JSON =
  /^(?:Gson\.toJson|Json\.encodeToString|Jsonb\.toJson|Json\.encode|\w*Json\w*Utils?\.toJson(?:Pretty)?(?:Str|String)?)$/i;
const READS_PLAIN_JSON = /^(?:Gson\.fromJson|JSONUtil\.toBean|Json\.decode(?:FromString|Value)|Jsonb\.fromJson)$/;
const OTHER_JSON: Encoding = { format: 'json', serializer: null, json: { library: 'other' } };
const PROTOBUF: Encoding = { format: 'protobuf', serializer: null };

export function jsonText(input: Value | undefined, json: Encoding): Value {
  return { kind: 'text', parts: [{ of: input }], json };
}

/** Generated classes are seldom in the workspace, but only they are written and read by this pair of methods. */
function isGeneratedProtobuf({ name, args, self, scope }: Call): boolean {
  const isStream = /Stream$|^Output$|Buf/.test(typeOf(self)?.name ?? '');
  return (
    name === 'toByteArray' &&
    args.length === 0 &&
    !isText(self) &&
    self.kind === 'unknown' &&
    !isStream &&
    scope.frame.owner.declaration.methods.some(({ body }) =>
      someNode(body, (node) => node.kind === 'call' && node.name === 'parseFrom'),
    )
  );
}

function encode(call: Call): Value | undefined {
  const { self, args, name, scope } = call;
  const type = self.kind === 'static' ? self.type : typeOf(self);
  if (name === 'parseFrom' && args.length === 1) return readValue(args[0], [PROTOBUF], call, type);
  if (name === 'toByteArray' && isGeneratedProtobuf(call)) return writtenBytes(undefined, [PROTOBUF], call);
  if (type?.file) return undefined;
  const signature = `${type ? simpleName(type) : ''}.${name}`;
  if (PLAIN_JSON.test(signature)) return jsonText(args[0], OTHER_JSON);
  if (/^Json(?:Object|Array)\.encode(?:Prettily)?$/.test(signature)) return jsonText(undefined, OTHER_JSON);
  if (READS_PLAIN_JSON.test(signature) && !scope.frame.root.probe) {
    const target = args[1]?.kind === 'class' ? args[1].type : call.typeArgs[0];
    return readValue(args[0], [{ ...OTHER_JSON, json: { library: 'other', target } }], call, target);
  }
  if (WRAPPERS.test(signature) || name === 'encodeToString') return wrapped(call, type);
  const format = BINARY_ENCODERS.find(([pattern]) => pattern.test(signature))?.[1];
  const bytes = format && writtenBytes(undefined, [{ format, serializer: null }], call);
  return /bytes|bytearray/i.test(name) ? bytes : undefined;
}

/** Compressed or encoded bytes keep the format of what is inside. */
function wrapped(call: Call, type: JavaType | undefined): Value | undefined {
  const { name, args, scope } = call;
  if (type) noteWrapped(call);
  const inner =
    args[0] && !scope.frame.root.probe && /^(?:en|compress|gzip)/.test(name) ? handWritten(args[0]) : undefined;
  const encodings = inner?.encodings.map((encoding) => ({ ...encoding, wrapped: true }));
  return encodings && { ...unknown(), encoded: { input: inner!.input, encodings } };
}

/** The calls by which code turns an object into JSON text or bytes without a RedisSerializer. */
export const ENCODERS: LibraryPart = {
  onValue: encode,
  statics: {
    'GZIPOutputStream.new DeflaterOutputStream.new CipherOutputStream.new': (call) => void noteWrapped(call),
    'GsonBuilder.new': () => ({ ...unknown(), builds: { name: 'com.google.gson.Gson', args: [] } }),
    'FSTConfiguration.createDefaultConfiguration': ({ self }) =>
      self.kind === 'static' ? unknown(self.type) : undefined,
  },
};
