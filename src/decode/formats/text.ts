import { isUtf8 } from 'node:buffer';
import type { ByteFinding } from '../../model/findings';
import { isOrdinaryText, readLegacyText, readUtf16, type Text } from '../charsets';
import type { FormatReader, Reading } from '../format-reader';
import { scalar } from '../nodes';

const ARRAY_TO_STRING = /^\[B@[\da-f]{1,8}$/;

export function textReading(bytes: Buffer, { text, charset }: Text): Reading {
  const findings: ByteFinding[] = [];
  if (ARRAY_TO_STRING.test(text)) {
    const message = 'This is what toString() returns for a byte[]. The bytes themselves were never stored.';
    findings.push({ rule: 'mangled-bytes', severity: 'error', message, offset: 0 });
  }
  const evidence =
    bytes.length === 0
      ? "It is empty, which is also how Spring's serializers store null."
      : `It reads as ${charset ?? 'UTF-8'} text.`;
  return { format: 'string', charset, evidence, findings, value: scalar('string', undefined, text, 0, bytes.length) };
}

export const text: FormatReader = {
  formats: ['string'],
  writers: ['StringRedisSerializer', 'GenericToStringSerializer', 'StringCodec'],
  read(bytes) {
    // Latin-1 gives every byte a character, so nothing is lost.
    const asIs = isUtf8(bytes) ? { text: bytes.toString() } : { text: bytes.toString('latin1'), charset: 'ISO-8859-1' };
    return textReading(bytes, readUtf16(bytes) ?? readLegacyText(bytes) ?? asIs);
  },
  detect: (bytes) => (isOrdinaryText(bytes) ? textReading(bytes, { text: bytes.toString() }) : undefined),
};
