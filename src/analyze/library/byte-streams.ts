// The streams through which the project's own code hands a value to JDK serialization, Hessian or Kryo.
import type { Encoding } from '../../model/definitions';
import { simpleName, type JavaType } from '../../model/java-types';
import type { Cell } from '../evaluate/heap';
import { Model, type Call } from '../evaluate/model';
import { isInput } from '../evaluate/probe';
import { choiceOf, modelOf, observerIn, presentOptions, typeOf, unknown, type Value } from '../evaluate/values';
import { bytesType, isType, knownType } from '../project/known-types';
import type { LibraryPart } from './part';
import { readValue, writtenBytes } from './probe-notes';

const JDK_STREAM: Encoding = { format: 'jdk', serializer: null };

function encodingOfStream(type: JavaType): Encoding {
  return simpleName(type).startsWith('Hessian') ? { format: 'hessian', serializer: null } : JDK_STREAM;
}

/** An output stream. One that is built on another shares its content. */
class OutputModel extends Model {
  override readonly isIncidental = true;
  /** The bytes that were written, or null while it is empty. */
  private content: Cell<Value | null>;

  constructor({ args: [inner], scope }: Call, type: JavaType) {
    super(type);
    const isBuffer = !inner || isType(typeOf(inner), 'Integer', '[]');
    this.content = modelOf(inner, OutputModel)?.content ?? scope.machine.heap.cell(isBuffer ? null : unknown());
  }

  write(bytes: Value, { scope }: Call): void {
    const isEmpty = this.content.options.every((option) => option === null);
    scope.machine.heap.write(this.content, isEmpty ? bytes : unknown(bytesType()));
  }

  call(call: Call): Value | undefined {
    const { name, args } = call;
    if (name === 'toByteArray' || name === 'toBytes') {
      return choiceOf(this.content.options.map((option) => option ?? unknown(bytesType())));
    }
    if (name === 'setOutputStream') this.content = modelOf(args[0], OutputModel)?.content ?? this.content;
    else if (name === 'writeObject') this.write(writtenBytes(args[0], [encodingOfStream(this.type)], call), call);
    else if (name.startsWith('write')) this.escape(call);
    else return undefined;
    return unknown();
  }

  override escape({ name, scope }: Call): void {
    if (!/^(?:close|free|release)/.test(name)) scope.machine.heap.write(this.content, unknown(bytesType()));
  }
}

export function writeTo(stream: Value | undefined, bytes: Value, call: Call): Value {
  modelOf(stream, OutputModel)?.write(bytes, call);
  return unknown();
}

/** A stream over all of the probe's input, or of a value from Redis, stands for those bytes. */
function inputStream(name: string): (call: Call) => Value | undefined {
  return ({ args: [bytes, other] }) => {
    const read = presentOptions(bytes).map(observerIn).find(Boolean);
    if (other || !(read ?? isInput(bytes))) return undefined;
    return {
      ...unknown(knownType(name)),
      fromInput: isInput(bytes) ? [] : undefined,
      read: read && { ...read, convertedTo() {} },
    };
  };
}

function onValue(call: Call): Value | undefined {
  const { name, self, args } = call;
  if (!/^(?:readObject$|convert$|(?:de)?serialize)/.test(name)) return undefined;
  const type = self.kind === 'static' ? self.type : typeOf(self);
  if (name === 'readObject' && isType(type, 'ObjectInputStream', 'Hessian2Input', 'HessianInput')) {
    return readValue(self, [encodingOfStream(type!)], call);
  }
  if (isType(type, 'SerializingConverter') && name === 'convert') return writtenBytes(args[0], [JDK_STREAM], call);
  if (isType(type, 'DeserializingConverter') && name === 'convert') return readValue(args[0], [JDK_STREAM], call);
  if (!isType(type, 'SerializationUtils', 'SerializeUtil', 'ObjectUtil', 'DefaultSerializer', 'DefaultDeserializer')) {
    return undefined;
  }
  if (name.startsWith('deserialize')) return readValue(args[0], [JDK_STREAM], call);
  if (!name.startsWith('serialize')) return undefined;
  const bytes = writtenBytes(args[0], [JDK_STREAM], call);
  return args.length > 1 ? writeTo(args[1], bytes, call) : bytes;
}

const INPUTS = [
  'ByteArrayInputStream',
  'BufferedInputStream',
  'ObjectInputStream',
  'Input',
  'Hessian2Input',
  'HessianInput',
];

export const BYTE_STREAMS: LibraryPart = {
  onValue,
  constructors: {
    'ByteArrayOutputStream FastByteArrayOutputStream BufferedOutputStream ObjectOutputStream Output Hessian2Output HessianOutput':
      (call, type) => new OutputModel(call, type),
  },
  statics: Object.fromEntries(INPUTS.map((name) => [`${name}.new`, inputStream(name)])),
};
