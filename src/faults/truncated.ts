import type { Fault } from './fault';

export const TRUNCATED = {
  id: 'truncated',
  severity: 'error',
  foundIn: ['data', 'exceptions'],
  summary: 'The value ends before its content does.',
  fix: 'Delete the value. In the code that writes it, flush or close the stream before you take its bytes.',
  messages: {
    cutShort: {
      text: 'The stored value ends before its content does, so it was cut short before or while it was written.',
      fix: 'Delete the value. In the code that writes it, flush or close the stream before you take its bytes, and do not shorten them.',
    },
    layer: 'The {layer} data is cut off.',
    atOffset: 'The value is cut off at offset {end}, and should go on to at least {needed}.',
    inHeader: 'The value is cut off inside the stream header.',
    inCharacter: 'The text is cut off inside a character.',
    xml: 'The XML is cut off: {detail}.',
  },
  page: {
    signs: ['`Unexpected end-of-input`; `EOFException`'],
    text: [
      'The part that could be read is shown. [Damage](formats.md#damage) says what counts as proof for each format.',
    ],
    example: `
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        GZIPOutputStream gzip = new GZIPOutputStream(bytes);
        gzip.write(json);
      + gzip.close();
        return bytes.toByteArray();`,
  },
} as const satisfies Fault;
