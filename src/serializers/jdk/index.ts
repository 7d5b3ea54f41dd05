import { simpleName } from '../../model/java-types';
import { classOf, type JavaValue } from '../../model/java-value';
import { describe } from '../classes';
import type { SerializationLibrary, Side, WriteOutcome } from '../library';
import type { OutcomeOf } from '../outcome';
import { parentNotStored } from './causes';
import { readStream } from './read';
import { serialClassOf } from './serial-class';
import { writeStream } from './write';

export { absenceOf, type Drift } from './drift';
export { driftsIn } from './read';

export const JDK: SerializationLibrary = {
  handles: ({ format }) => format === 'jdk',
  write,
  read: readStream,
  explainLoss,
};

/** Spring tests the root itself, and throws another exception in a template than in a cache. */
function write(value: JavaValue, { encoding, classes }: Side): WriteOutcome {
  const outcome = writeStream(value, classes);
  const isRefused = outcome.result === 'throws' && outcome.path === '$' && outcome.className === classOf(value);
  return isRefused && (encoding.wraps ?? encoding.serializer) !== 'SerializationCodec'
    ? { ...outcome, exception: undefined }
    : outcome;
}

/** The reader cannot tell that a field with an initializer was changed later. The writer's value shows it. */
function explainLoss(loss: OutcomeOf<'lossy'>, { classes }: Side): OutcomeOf<'lossy'> | undefined {
  const described = loss.holder && describe(loss.holder.className, classes);
  if (!described) return undefined;
  const { field } = loss.holder!;
  const owner = serialClassOf(described, classes).levels.find(({ fields }) => fields.has(field));
  if (owner?.isSerializable !== false) return undefined;
  return { ...loss, ...parentNotStored({ class: simpleName(described), parent: simpleName(owner.described), field }) };
}
