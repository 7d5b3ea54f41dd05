import { t } from '../language/messages';
import type { Fault } from './fault';

export const TRUNCATED = {
  id: 'truncated',
  severity: 'error',
  foundIn: ['data', 'exceptions'],
  title: t('The value is cut off'),
  summary: t('The value is cut off: its end is missing.'),
  fix: t('Delete the value. In the code that writes it, flush or close the stream before you take its bytes.'),
  messages: {
    cutShort: {
      text: t('The end of the stored value is missing. It was cut off before or while it was written.'),
      fix: t(
        'Delete the value. In the code that writes it, flush or close the stream before you take its bytes, and do not shorten them.',
      ),
    },
    layer: t('The {layer} data is cut off.'),
    atOffset: t('The value is cut off at offset {end}, and should go on to at least {needed}.'),
    inHeader: t('The value is cut off inside the stream header.'),
    inCharacter: t('The text is cut off inside a character.'),
    xml: t('The XML is cut off: {detail}.'),
  },
  page: {
    signs: ['`Unexpected end-of-input`; `EOFException`'],
    text: [
      'The part that could be read is shown. [Damage](formats.md#damage) says how a cut-off value is recognized in each format.',
    ],
    example: `
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        GZIPOutputStream gzip = new GZIPOutputStream(bytes);
        gzip.write(json);
      + gzip.close();
        return bytes.toByteArray();`,
  },
} as const satisfies Fault;
