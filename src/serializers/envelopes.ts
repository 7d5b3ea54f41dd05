// A library may keep the application's value inside an object of its own, and behind a header.
import { t } from '../language/messages';
import { simpleName } from '../model/java-types';
import type { Side } from './library';
import { cause, type OutcomeOf } from './outcome';
import { storedFormOf, type StoredForm } from './stored-form';

const otherVersion = cause(
  'class-missing',
  t('Another version of the library stored this as {class}, and this version does not have that class.'),
  t('Delete the old values, or give the keys a new prefix.'),
);

/** What the serializer inside the envelope gets, and which serializer that is. */
export function opened(stored: StoredForm, reader: Side): { stored: StoredForm; reader: Side } | OutcomeOf<'throws'> {
  const { encoding } = reader;
  const { layer, otherClasses = [], alsoReads = [] } = encoding.envelope ?? {};
  const className = stored.envelope ?? stored.type;
  if (className !== undefined && otherClasses.includes(className)) {
    const why = otherVersion({ class: simpleName({ name: className }) });
    return { result: 'throws', stage: 'read', exception: 'InvalidTypeIdException', ...why, className, path: '$' };
  }
  const other =
    stored.format === encoding.format ? undefined : alsoReads.find(({ format }) => format === stored.format);
  const inner = other ? { ...reader, encoding: other } : reader;
  const { decoded, layers } = stored;
  if (!decoded || layer === undefined || layers[0] !== layer) return { stored, reader: inner };
  const bytes = layers.length === 1 ? decoded.bytes : stored.bytes;
  return { stored: storedFormOf(bytes, { ...decoded, layers: layers.slice(1) }), reader: inner };
}
