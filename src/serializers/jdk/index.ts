import { simpleName } from '../../model/java-types';
import { describe } from '../classes';
import type { SerializationLibrary, Side } from '../library';
import type { OutcomeOf } from '../outcome';
import { parentNotStored } from './causes';
import { readStream } from './read';
import { serialClassOf } from './serial-class';
import { writeStream } from './write';

export { absenceOf, type Drift } from './drift';
export { driftsIn } from './read';

export const JDK: SerializationLibrary = {
  handles: ({ format }) => format === 'jdk',
  write: (value, { classes }) => writeStream(value, classes),
  read: readStream,
  explainLoss,
};

/** The reader cannot tell that a field with an initializer was changed later. The writer's value shows it. */
function explainLoss(loss: OutcomeOf<'lossy'>, { classes }: Side): OutcomeOf<'lossy'> | undefined {
  const described = loss.holder && describe(loss.holder.className, classes);
  if (!described) return undefined;
  const { field } = loss.holder!;
  const owner = serialClassOf(described, classes).levels.find(({ fields }) => fields.has(field));
  if (owner?.isSerializable !== false) return undefined;
  return { ...loss, ...parentNotStored({ class: simpleName(described), parent: simpleName(owner.described), field }) };
}
