import { DOUBLE_ENCODED } from '../../faults/double-encoded';
import { findingOf } from '../../faults/fault';
import { t } from '../../language/messages';
import type { ByteFinding } from '../../model/findings';
import { isJsonFormat } from '../../model/formats';
import type { Reading } from '../format-reader';
import { bytesOf } from '../nodes';
import { startsLikeStream } from '../signatures';
import { isUnmistakable, type Peeled } from './layer';

const UNQUOTE = t('Parse it as JSON, which gives a string without the quotes.');
const JSON_OPENING = /^\s*[{["]/;
/** What toString() gives for an empty map or a list of numbers, and words in quotes. These are JSON by chance. */
const ORDINARY_TEXT = /^(?:\{\}|\[[^"{]*\]|"[^"{[]*")$/;

/** A value that was serialized a second time: JSON in a JSON string, or a stream in a `byte[]`. */
export function innerValue({ format, value, charset, stop }: Reading): Peeled | undefined {
  if (stop) return undefined;
  if (value.kind === 'bytes' && value.type === 'byte[]' && startsLikeStream(value)) {
    const finding: ByteFinding = { ...findingOf(DOUBLE_ENCODED, 'inByteArray'), severity: 'info', offset: 0 };
    return {
      name: 'byte-array',
      undo: t('Take the bytes out of the serialized Java byte[] that holds them.'),
      bytes: bytesOf(value),
      finding,
      confirmedBy: isUnmistakable,
    };
  }
  if (value.kind !== 'string') return undefined;
  if (format === 'string') {
    const isDocument = charset && /^\s*[{["<]/.test(value.text);
    if (!isDocument) return undefined;
    return { bytes: Buffer.from(value.text), charset, confirmedBy: (inner) => inner.format !== 'string' };
  }
  if (format !== 'json') return undefined;
  const bytes = Buffer.from(value.text);
  // Jackson writes a byte[] as a string of Base64.
  if (!JSON_OPENING.test(value.text)) {
    return { name: 'json-string', undo: UNQUOTE, bytes, confirmedBy: (inner) => inner.layers[0] === 'base64' };
  }
  return {
    name: 'json-string',
    undo: UNQUOTE,
    bytes,
    finding: { ...findingOf(DOUBLE_ENCODED, 'jsonInString'), offset: 0 },
    confidence: ORDINARY_TEXT.test(value.text) ? 'guess' : 'sure',
    confirmedBy: (inner) => inner.complete && isJsonFormat(inner.format),
  };
}
