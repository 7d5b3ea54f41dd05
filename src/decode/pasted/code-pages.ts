// Bytes that a program has shown as text, one character for each.

/** The characters from byte 128 on, for the code pages that TextDecoder lacks. Node 20 takes 1252 for Latin-1. */
const TABLES: Readonly<Record<string, string>> = {
  'Windows-1252': '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ',
  'code page 437':
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  'code page 850':
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
};
const CODE_PAGES = ['Latin-1', ...Object.keys(TABLES), 'Windows-1250', 'Windows-1251', 'IBM866', 'Macintosh'];
/** Of a JDK stream and of gzip. Only these tell which code page was used. */
const MAGIC_NUMBERS = ['aced0005', '1f8b08'];

const byteTables = new Map<string, Map<number, number>>();

function byteTableOf(codePage: string): Map<number, number> {
  if (byteTables.has(codePage)) return byteTables.get(codePage)!;
  const high = Uint8Array.from({ length: 128 }, (_, at) => 128 + at);
  const characters = codePage === 'Latin-1' ? '' : (TABLES[codePage] ?? new TextDecoder(codePage).decode(high));
  const table = new Map([...high].map((byte, at) => [characters.charCodeAt(at) || byte, byte]));
  byteTables.set(codePage, table);
  return table;
}

function encoded(text: string, codePage: string): Buffer | undefined {
  const table = byteTableOf(codePage);
  const bytes = Buffer.alloc(text.length);
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const byte = code < 128 ? code : table.get(code);
    if (byte === undefined) return undefined;
    bytes[at] = byte;
  }
  return bytes;
}

export function hasMagicNumber(bytes: Buffer | undefined): boolean {
  return MAGIC_NUMBERS.some((magic) => bytes?.toString('hex', 0, 4).startsWith(magic));
}

/** The bytes behind such text, if it has kept them all. */
export function bytesShownAs(text: string): { bytes: Buffer; codePage: string } | undefined {
  if (!/\P{ASCII}/u.test(text.slice(0, 2))) return undefined;
  for (const codePage of CODE_PAGES) {
    const bytes = hasMagicNumber(encoded(text.slice(0, 4), codePage)) && encoded(text, codePage);
    if (bytes) return { bytes, codePage };
  }
  return undefined;
}

/** What is left of the beginning of a JDK stream: two odd characters, perhaps two controls, and the first tag. */
const REMAINS_OF_STREAM =
  // eslint-disable-next-line no-control-regex
  /^"?(?:(?:¬í|\ufffd{1,2}|¼[φÝ]|\?\?)[^a-z]{0,4}(?:[su~]r|t|w)|\P{ASCII}{1,6}[\0 ]?\x05|\P{ASCII}{1,6} {0,2}sr[\0- ]{0,2}.?[a-z]+\.|M-,M-m|<AC><ED>)/u;

export function isRemainsOfStream(text: string): boolean {
  return REMAINS_OF_STREAM.test(text.slice(0, 100));
}
