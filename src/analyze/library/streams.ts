import type { JavaType } from '../../model/java-types';
import { Model, type Call } from '../evaluate/model';
import { modelOf, objectOf, typeOf, unknown, type Value } from '../evaluate/values';
import { knownType } from '../project/known-types';
import type { LibraryPart } from './part';
import type { Argument } from './uses';

/** A stream record, its builder, or a StreamOffset: each names a stream. */
class RecordModel extends Model {
  override readonly isFluent = true;

  constructor(
    public key?: Value,
    public fields?: Value,
    public object?: Value,
  ) {
    super(knownType('Record'));
  }

  call({ name, args, self }: Call): Value | undefined {
    if (name === 'in' || name === 'withStreamKey') this.key = args[0];
    else if (name === 'ofMap' || name === 'ofStrings') this.fields = args[0];
    else if (name === 'ofObject') this.object = args[0];
    else return undefined;
    return self;
  }
}

/** The key and fields that an argument of a stream command stands for. */
export function streamArguments(argument: Argument, operation: string): Argument[] {
  const record = modelOf(argument.value, RecordModel);
  if (record) return [record.key, record.fields].map((value) => ({ value: value ?? unknown(), site: argument.site }));
  // A read names its stream only in the offset, after its options. A class may come before any key.
  return operation === 'read' || argument.value.kind === 'class' ? [] : [argument];
}

/** The class of the object in a record, or the class that a read asks for. */
export function mappedTypeIn([first]: Value[]): JavaType | undefined {
  return first?.kind === 'class' ? first.type : typeOf(modelOf(first, RecordModel)?.object);
}

export const STREAMS: LibraryPart = {
  statics: {
    'StreamRecords.newRecord Record.of': () => objectOf(new RecordModel()),
    'StreamRecords.objectBacked': ({ args }) => objectOf(new RecordModel(undefined, undefined, args[0])),
    'ObjectRecord.create': ({ args }) => objectOf(new RecordModel(args[0], undefined, args[1])),
    'StreamRecords.string StreamRecords.mapBacked': ({ args }) => objectOf(new RecordModel(undefined, args[0])),
    'MapRecord.create': ({ args }) => objectOf(new RecordModel(args[0], args[1])),
    'StreamOffset.create StreamOffset.fromStart StreamOffset.latest': ({ args }) => objectOf(new RecordModel(args[0])),
  },
};
