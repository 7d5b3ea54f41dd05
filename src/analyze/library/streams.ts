import { Model, type Call } from '../evaluate/model';
import { modelOf, objectOf, unknown, type Value } from '../evaluate/values';
import { knownType } from '../project/known-types';
import type { LibraryPart } from './part';
import type { Argument } from './uses';

/** A stream record, its builder, or a StreamOffset: each names a stream. */
class RecordModel extends Model {
  override readonly isFluent = true;

  constructor(
    public key?: Value,
    public fields?: Value,
  ) {
    super(knownType('Record'));
  }

  call({ name, args, self }: Call): Value | undefined {
    if (name === 'in' || name === 'withStreamKey') this.key = args[0];
    else if (name === 'ofMap' || name === 'ofStrings') this.fields = args[0];
    else return undefined;
    return self;
  }
}

/** The key and fields that an argument of a stream command stands for. */
export function streamArguments(argument: Argument, operation: string): Argument[] {
  const record = modelOf(argument.value, RecordModel);
  if (record) return [record.key, record.fields].map((value) => ({ value: value ?? unknown(), site: argument.site }));
  // A read names its stream only in the offset, after its options.
  return operation === 'read' ? [] : [argument];
}

export const STREAMS: LibraryPart = {
  statics: {
    'StreamRecords.newRecord StreamRecords.objectBacked Record.of': () => objectOf(new RecordModel()),
    'StreamRecords.string StreamRecords.mapBacked': ({ args }) => objectOf(new RecordModel(undefined, args[0])),
    'MapRecord.create': ({ args }) => objectOf(new RecordModel(args[0], args[1])),
    'ObjectRecord.create StreamOffset.create StreamOffset.fromStart StreamOffset.latest': ({ args }) =>
      objectOf(new RecordModel(args[0])),
  },
};
