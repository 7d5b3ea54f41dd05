// Spring Data's MappingRedisConverter, which turns a @RedisHash entity into the fields of a hash.
import { simpleName } from '../../model/java-types';
import { classOf } from '../../model/java-value';
import type { SerializationLibrary, Side } from '../library';
import { fine, unknown, type OutcomeOf } from '../outcome';
import { nestedCollection, noConverter } from './causes';
import { DROPPED, isContainer, Refusal } from './properties';
import { rebuilt } from './read';
import { readField } from './read-field';
import { writeEntity } from './write';

/** Converters of the application's own may mend any fault. */
function attempt<Result>({ encoding }: Side, run: () => Result): Result | OutcomeOf<'throws' | 'unknown'> {
  try {
    return run();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const [doubt] = encoding.mapping!.unread;
    return doubt ? unknown(doubt) : error.outcome;
  }
}

export const MAPPING: SerializationLibrary = {
  handles: ({ mapping }) => !!mapping,
  write: (value, writer) => {
    const [doubt] = writer.encoding.mapping!.unread;
    return doubt ? unknown(doubt) : attempt(writer, () => writeEntity(value, writer));
  },
  read: (stored, reader) =>
    attempt(reader, () =>
      stored.contents
        ? fine(rebuilt(stored.contents, reader.encoding.mapping!.entity, reader.classes, { path: '$' }))
        : readField(stored, reader),
    ),
  explainLoss(loss) {
    const was = loss.change?.was;
    const held = !was ? [] : was.kind === 'map' ? was.entries.map(([, one]) => one) : 'items' in was ? was.items : [];
    if (held.some(isContainer)) return { ...loss, ...nestedCollection({}) };
    const dropped = [was, ...held].find((one) => one?.kind === 'scalar' && DROPPED.test(one.type));
    return dropped && { ...loss, ...noConverter({ class: simpleName({ name: classOf(dropped)! }) }) };
  },
};
