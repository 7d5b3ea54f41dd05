import { isUtf8 } from 'node:buffer';
import { t } from '../language/messages';
import { isDumpPayload } from '../rdb/dump';
import { isBase64, parseBase64 } from './pasted/base64';
import { isByteArray, parseByteArray } from './pasted/byte-array';
import { bytesShownAs, hasMagicNumber, isRemainsOfStream } from './pasted/code-pages';
import { checkNotCut, cutOff, endsInEllipsis, PRINTER } from './pasted/cut-off';
import { unescaped, withHexEscapesRead } from './pasted/escapes';
import { isHex, isMarkedHex, parseHex } from './pasted/hex';
import { beginsQuoted, isCommandLog, valueInCommands, valueInReply } from './pasted/quoted';
import { isDamaged, withDumpUnpacked, withLineBreaksRestored, type Restored } from './pasted/restore';
import { embeddedValue, withoutMarkup, withoutPrompts } from './pasted/surroundings';

export const NOTATIONS = ['hex', 'base64', 'escaped', 'java-array'] as const;
export type Notation = (typeof NOTATIONS)[number];

export interface ParsedBytes extends Restored {
  /** `raw` is for the bytes themselves, and for bytes that were shown as text. */
  notation: Notation | 'raw';
}

const NO_VALUE = /^\((?:nil|empty [a-z ]+)\)$|^\(error\) /;
/** Another Redis Desktop Manager puts it before binary values. */
const HEX_TAG = '[Hex]';
const URL_ESCAPES = /^%AC%ED|^%1F%8B/i;
const BYTES_LOST = t(
  'This is a JDK stream that was shown as text, which lost or changed some of its bytes. Copy it from redis-cli --no-raw, or as Base64.',
);

/** The bytes that pasted text spells. Throws an Error that names the cause if it spells none. */
export function parseBytesText(pasted: string, notation?: Notation): ParsedBytes {
  const parsed = (notation ? undefined : shownAsText(pasted)) ?? spelled(pasted, notation);
  return { ...parsed, ...withDumpUnpacked(parsed) };
}

/** The same for a file, which may also hold the bytes themselves. */
export function parseBytesFile(content: Buffer, textOf: (content: Buffer) => string, notation?: Notation): ParsedBytes {
  const isBinary =
    hasMagicNumber(content) || [0, 1, 2].some((end) => isDumpPayload(content.subarray(0, content.length - end)));
  if (notation || !isBinary) return parseBytesText(textOf(content), notation);
  return { notation: 'raw', ...withDumpUnpacked(withLineBreaksRestored(content) ?? { bytes: content, notes: [] }) };
}

function shownAsText(text: string): ParsedBytes | undefined {
  const shown = bytesShownAs(text.replace(/^\ufeff/, ''));
  if (!shown) return undefined;
  const restored = withLineBreaksRestored(shown.bytes);
  if (!restored) throw new Error(BYTES_LOST);
  const notes = [
    t('Its bytes had been shown as {codePage} text, and were changed back.', { codePage: shown.codePage }),
    ...restored.notes,
  ];
  return { bytes: restored.bytes, notation: 'raw', notes };
}

function spelled(pasted: string, notation?: Notation): ParsedBytes {
  if (!notation && isRemainsOfStream(pasted.trimStart())) throw new Error(BYTES_LOST);
  const { text, heading } = valueIn(withoutMarkup(pasted));
  if (text === '') throw new Error(t('There is no text to decode.'));
  if (NO_VALUE.test(text)) throw new Error(t('redis-cli printed no value, only {text}', { text: text.slice(0, 200) }));
  if (!notation && isRemainsOfStream(text)) throw new Error(BYTES_LOST);
  const chosen = notation ?? detectNotation(text);
  if (chosen === 'escaped') return parseEscaped(text, !notation);
  checkNotCut(text);
  const parse = { hex: parseHex, base64: parseBase64, 'java-array': parseByteArray }[chosen];
  return { bytes: parse(unquoted(text), heading), notation: chosen, notes: [] };
}

function valueIn(text: string): { text: string; heading: string } {
  const written = isCommandLog(text) ? valueInCommands(text) : undefined;
  if (written) return { text: written, heading: '' };
  const { above, value } = withoutPrompts(text);
  const heading = above.findLast(Boolean) ?? '';
  if (beginsQuoted(value)) return { text: valueInReply(value, heading), heading };
  // What is left may be the reply to a command that has the value, or the only line may be a log's.
  const isReply = /^(?:OK|\(integer\) \d+|)$/.test(value);
  const commands = isReply ? heading : isCommandLog(value) ? value : '';
  const found = valueInCommands(commands) ?? embeddedValue(isReply ? heading : value);
  return { text: found && beginsQuoted(found) ? valueInReply(found) : (found ?? value), heading };
}

function detectNotation(text: string): Notation {
  if (isMarkedHex(text)) return 'hex';
  const body = unquoted(text);
  // In quotes, a short word is likelier a stored word than the Base64 or hex of something.
  if (body !== text && body.length >= 12 && /^(?:aced|rO0|H4sI|1f8b|eyJ)[\w+/=-]+(?:\.\.\.|…)?$/i.test(body)) {
    return detectNotation(body);
  }
  if (body !== text || text.startsWith(HEX_TAG) || URL_ESCAPES.test(text)) return 'escaped';
  if (/\\x[\da-f]{2}|^\\[0-3][0-7]{2}|^\\u00/i.test(text)) return 'escaped';
  if (isByteArray(text)) return 'java-array';
  // JSON or XML that was copied as it is stored.
  if (/^["{[<]/.test(text)) return 'escaped';
  checkNotCut(text);
  const whole = text.replace(/\.\.\.|…/, '');
  if (isHex(whole)) return 'hex';
  if (isBase64(whole)) return 'base64';
  throw new Error(t("The text is not redis-cli's escaped output, hex, Base64 or a Java byte array."));
}

function unquoted(text: string): string {
  return text.length > 1 && /^["']/.test(text) && text.endsWith(text.charAt(0)) ? text.slice(1, -1) : text;
}

function parseEscaped(text: string, isDetected: boolean): ParsedBytes {
  const body = unquoted(text);
  const result = (bytes: Buffer, ...notes: string[]): ParsedBytes => ({ bytes, notation: 'escaped', notes });
  if (body === text && text.startsWith('"')) {
    throw new Error(t('The closing quote is missing, so the text is cut off.'));
  }
  if (text.startsWith(HEX_TAG)) return result(withHexEscapesRead(text.slice(HEX_TAG.length), '\\x'));
  if (URL_ESCAPES.test(text)) return result(withHexEscapesRead(text.replaceAll('+', ' '), '%'));
  // Unquoted JSON and XML have escapes and line breaks of their own, which belong to the value.
  if (body === text && /^(?:[{[]\s*["{[]|<)/.test(text) && !/\\x|^[{[]+\\"/.test(text)) {
    return result(Buffer.from(text));
  }

  const bytes = unescaped(body);
  // A value may itself end as if it were cut, so the decoder is asked.
  if (/\bmore\b|truncated/i.test(text.slice(-100)) && isDamaged(bytes)) checkNotCut(text);
  if (endsInEllipsis(text) && isDamaged(bytes)) throw cutOff(PRINTER);
  if (/\\x[\da-f]{2}/i.test(body.replaceAll('\\\\', '')) || !isUtf8(bytes)) return result(bytes);
  // No byte has an escape, so this may be a JSON string around another notation, as redis-cli --quoted-json prints.
  const inner = bytes.toString();
  if ((isDetected ? /\\x[\da-f]{2}/i : /^"?\\xac\\xed/i).test(inner) && !/\\\\x/.test(inner)) {
    return result(unescaped(unquoted(inner)), t('It had been escaped twice.'));
  }
  if (isRemainsOfStream(inner) && isDetected) return shownAsText(inner) ?? spelled(inner);
  return result(bytes);
}
