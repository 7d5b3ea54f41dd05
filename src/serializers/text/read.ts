import { isUtf8 } from 'node:buffer';
import { t } from '../../language/messages';
import { simpleName } from '../../model/java-types';
import { scalar } from '../../model/java-value';
import { asBuffer } from '../../util/bytes';
import { BYTES, STRING } from '../jdk-types';
import type { Side } from '../library';
import { cause, fine, unknown, type Outcome } from '../outcome';
import { storedLabel, type StoredForm } from '../stored-form';
import { convertText, parseNumber, type Parsed } from './conversions';

const garbled = cause(
  'unreadable-by-template',
  t('The serializer reads {format} as UTF-8, so the text is garbled.'),
  t('Read the value with the serializer that wrote it. Do not write the garbled text back.'),
);
const notConvertible = cause(
  'unreadable-by-template',
  t('The serializer expects only the text of {class}, but the value is {format} that does not fit.'),
  t('Read the value with the serializer that wrote it, or as a type that fits it.'),
);

/** It stands for garbled text, of which only the first bytes may be at hand. */
const REPLACEMENT_CHARACTER = '\ufffd';
const TEXT_FORMATS: readonly string[] = ['string', 'json', 'json-typed', 'xml'];
/** Redisson's codecs for numbers. */
const CODEC_TYPES: ReadonlyMap<string | null, string> = new Map([
  ['LongCodec', 'java.lang.Long'],
  ['IntegerCodec', 'java.lang.Integer'],
  ['DoubleCodec', 'java.lang.Double'],
]);
/** A longer value is not copied: only its class matters to the caller. */
const MAX_COPIED_BYTES = 4096;

export function readBytes({ bytes, contents }: StoredForm): Outcome {
  const isAtHand = !contents && bytes.length <= MAX_COPIED_BYTES;
  return fine(isAtHand ? scalar(BYTES, asBuffer(bytes).toString('hex')) : { kind: 'unknown', type: BYTES });
}

export function readText(stored: StoredForm, { encoding, classes }: Side): Outcome {
  const { serializer, wraps = serializer, target } = encoding;
  const number = CODEC_TYPES.get(wraps);
  if (number) return parsed(stored, number, (text) => parseNumber(text, number));
  if (target && target.name !== STRING && target.name !== 'java.lang.Object') {
    return parsed(stored, target.name, (text) => convertText(text, target.name, classes));
  }
  if (!target && wraps === 'GenericToStringSerializer') {
    return unknown(t('The type that GenericToStringSerializer converts to is not known.'));
  }
  return readString(stored);
}

function readString(stored: StoredForm): Outcome {
  const { bytes, format, layers, contents } = stored;
  const isText = TEXT_FORMATS.includes(format) || (!stored.decoded && format === 'bytes');
  if (bytes.length > 0 && ((layers.length === 0 && !isText) || !isUtf8(bytes))) {
    const value = scalar(STRING, REPLACEMENT_CHARACTER);
    return { result: 'lossy', isGarbled: true, value, ...garbled({ format: storedLabel(stored) }), path: '$' };
  }
  const isAtHand = !contents && bytes.length <= MAX_COPIED_BYTES;
  return fine(isAtHand ? scalar(STRING, asBuffer(bytes).toString()) : { kind: 'unknown', type: STRING });
}

function parsed(stored: StoredForm, className: string, parse: (text: string) => Parsed): Outcome {
  const { bytes } = stored;
  const result = parse(asBuffer(bytes).toString('utf8', 0, MAX_COPIED_BYTES));
  const names = { class: simpleName({ name: className }), format: storedLabel(stored) };
  if (result?.kind === 'throws') {
    return {
      result: 'throws',
      stage: 'read',
      exception: result.exception,
      ...notConvertible(names),
      className,
      path: '$',
    };
  }
  if (result && bytes.length <= MAX_COPIED_BYTES) return fine(result);
  return unknown(t('This tool cannot check how this text is converted to {class}.', names));
}
