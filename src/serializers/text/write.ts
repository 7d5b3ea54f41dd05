import { t } from '../../language/messages';
import { findAnnotation, type ClassDescription, type ClassLookup } from '../../model/class-description';
import { simpleName } from '../../model/java-types';
import { classOf, type JavaValue } from '../../model/java-value';
import { describe, isVague } from '../classes';
import { BYTES, SCALAR_SAMPLES, STRING } from '../jdk-types';
import type { Side, WriteOutcome } from '../library';
import { cause, unknown, type Cause } from '../outcome';
import { storedText } from '../stored-form';
import { converterTo, lacksConverter } from './conversions';

const notAString = cause(
  'non-string-argument',
  t(
    '{serializer} takes only a String, but this is of type {class}. A RedisTemplate throws ClassCastException. A cache or a reactive template throws IllegalStateException.',
  ),
  t('Convert the value to a String first, or use a serializer for its type.'),
);
const notBytes = cause(
  'non-string-argument',
  t('Without a serializer, only a byte[] can be stored, but this is of type {class}.'),
  t('Convert the value to a byte[] first, or set a serializer for its type.'),
);

const noConverter = cause(
  'unwritable-type',
  t('GenericToStringSerializer has no conversion from {class} to a String.'),
  t('Convert the value to a String first, or use a JSON serializer.'),
);

const NOT_SHOWN = t('The code does not show the value.');

function refusal(why: Cause, className: string, exception?: string): WriteOutcome {
  return { result: 'throws', stage: 'write', exception, ...why, className, path: '$' };
}

/** The class of the value, unless a String may stand behind it. */
function exactClass(value: JavaValue): string | undefined {
  const name = classOf(value);
  if (value.kind !== 'unknown' || !name) return name;
  const mayBeString = isVague({ name, args: [] }) || name === 'java.lang.CharSequence' || !name.includes('.');
  return mayBeString ? undefined : name;
}

export function writeBytes(value: JavaValue): WriteOutcome {
  const type = exactClass(value);
  if (value.kind === 'scalar' && type === BYTES) {
    const bytes = Buffer.from(value.text, 'hex');
    return { result: 'written', stored: { format: 'bytes', layers: [], bytes, state: 'whole', classes: [] } };
  }
  // Lettuce and Spring's reactive templates take buffers too.
  if (!type || type === BYTES || type.includes('Buf')) return unknown(NOT_SHOWN);
  return refusal(notBytes({ class: simpleName({ name: type }) }), type);
}

export function writeText(value: JavaValue, { encoding, classes }: Side): WriteOutcome {
  const { serializer, wraps = serializer, stringsOnly } = encoding;
  const type = exactClass(value);
  if (!type) return unknown(NOT_SHOWN);
  const names = { serializer: serializer ?? t('The serializer'), class: simpleName({ name: type }) };
  if (stringsOnly && type !== STRING) return refusal(notAString(names), type);
  const isConverted = wraps === 'GenericToStringSerializer';
  const refused = isConverted ? classWithoutConverter(value, classes) : undefined;
  if (refused) {
    return refusal(noConverter({ class: simpleName({ name: refused }) }), refused, 'ConverterNotFoundException');
  }
  const text = isConverted ? convertedText(value) : ownText(value, classes);
  if (text !== undefined) return { result: 'written', stored: storedText(text, 'string') };
  return unknown(t('The text that {serializer} makes of {class} is not known.', names));
}

/** Spring joins the items of a collection with commas. */
function convertedText(value: JavaValue): string | undefined {
  if (value.kind === 'enum') return value.constant;
  if (value.kind === 'scalar') return value.type === STRING || converterTo(value.type) ? value.text : undefined;
  if (value.kind !== 'collection' && value.kind !== 'array') return undefined;
  const texts = value.items.map(convertedText);
  return texts.includes(undefined) ? undefined : texts.join();
}

function classWithoutConverter(value: JavaValue, classes: ClassLookup): string | undefined {
  if (value.kind === 'collection' || value.kind === 'array') {
    return value.items.map((item) => classWithoutConverter(item, classes)).find(Boolean);
  }
  if (value.kind === 'map') return value.type;
  if (value.kind === 'scalar') return value.type.startsWith('java.time.') ? value.type : undefined;
  return value.kind === 'object' && lacksConverter(value.type, classes) ? value.type : undefined;
}

/** What `toString()` returns. */
function ownText(value: JavaValue, classes: ClassLookup): string | undefined {
  if (value.kind === 'enum') {
    const described = describe(value.type, classes);
    const hasOwn = (one: ClassDescription): boolean =>
      one.methods.some(({ name }) => name === 'toString') ||
      !!findAnnotation(one, 'ToString') ||
      one.constants.some(({ hasBody }) => hasBody);
    return described && !hasOwn(described) ? value.constant : undefined;
  }
  if (value.kind !== 'scalar' || !SCALAR_SAMPLES.has(value.type)) return undefined;
  return /^(?:byte\[\]|java\.util\.Date|java\.sql\..*)$/.test(value.type) ? undefined : value.text;
}
