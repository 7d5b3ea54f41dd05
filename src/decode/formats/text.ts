import { isUtf8 } from 'node:buffer';
import { findingOf } from '../../faults/fault';
import { MANGLED_BYTES } from '../../faults/mangled-bytes';
import { t } from '../../language/messages';
import type { Confidence } from '../../model/decoded';
import type { ByteFinding } from '../../model/findings';
import { isOrdinaryText, readLegacyText, readUtf16, type Text } from '../charsets';
import type { FormatReader, Reading } from '../format-reader';
import { scalar } from '../nodes';

const ARRAY_TO_STRING = /^\[B@[\da-f]{1,8}$/;
/** A Long takes ten bytes, and a Double eleven in a Snappy block. */
const LONGEST_TAGGED_NUMBER = 11;

/** Most values are such text, so the sentence is made once. */
const UTF8_EVIDENCE = t('It reads as {charset} text.', { charset: 'UTF-8' });

export function textReading(bytes: Buffer, { text, charset }: Text, confidence: Confidence = 'sure'): Reading {
  const findings: ByteFinding[] = [];
  if (ARRAY_TO_STRING.test(text)) findings.push({ ...findingOf(MANGLED_BYTES, 'arrayName'), offset: 0 });
  const evidence =
    bytes.length === 0
      ? t("It is empty, which is also how Spring's serializers store null.")
      : charset
        ? t('It reads as {charset} text.', { charset })
        : UTF8_EVIDENCE;
  const value = scalar('string', undefined, text, 0, bytes.length);
  return { format: 'string', confidence, charset, evidence, findings, value };
}

/** A tab and one character is far more often a Long from -64 to 63, as Redisson's default codec writes it. */
export function isSmallKryoLong(bytes: Buffer): boolean {
  return bytes.length === 2 && bytes[0] === 0x09 && bytes[1]! > 0x20;
}

export const text: FormatReader = {
  formats: ['string'],
  writers: ['StringRedisSerializer', 'GenericToStringSerializer', 'StringCodec'],
  otherClients: t('The value is plain text.'),
  read(bytes) {
    // Latin-1 gives every byte a character, so nothing is lost.
    const asIs = isUtf8(bytes) ? { text: bytes.toString() } : { text: bytes.toString('latin1'), charset: 'ISO-8859-1' };
    return textReading(bytes, readUtf16(bytes) ?? readLegacyText(bytes) ?? asIs);
  },
  detect(bytes) {
    if (!isOrdinaryText(bytes) || isSmallKryoLong(bytes)) return undefined;
    // Kryo starts a Long with a tab, and a Double with a line feed.
    const mayBeBinary = bytes[0]! < 0x20 && bytes.length <= LONGEST_TAGGED_NUMBER;
    return textReading(bytes, { text: bytes.toString() }, mayBeBinary ? 'guess' : 'sure');
  },
};
