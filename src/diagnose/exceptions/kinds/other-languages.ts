// What Node.js, Python and Go say of a value that Java stored.
import { say } from '../../../faults/fault';
import { MAP_CACHE_HEADER } from '../../../faults/map-cache-header';
import { UNREADABLE_BY_TEMPLATE } from '../../../faults/unreadable-by-template';
import { isJdk, type Symptom } from '../symptom';

export const otherLanguages: Symptom[] = [
  {
    origin: 'serializer',
    pattern: /can't decode byte 0xac in position 0|invalid character '(?:¬|\\u00ac|\\xac)' looking for beginning/,
    explain: () => ({ ...say(UNREADABLE_BY_TEMPLATE, 'otherLanguage'), unproven: 'warning', wrote: isJdk }),
  },
  {
    origin: 'serializer',
    pattern: /Unexpected token '?(?:\0|\\u0000|\\x00)|invalid character '\\x00' looking for beginning/,
    explain: () => ({ ...say(MAP_CACHE_HEADER, 'otherClient'), unproven: 'warning' }),
  },
];
