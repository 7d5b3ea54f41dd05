// A trace in a web page, a mail or an XML report. Only known tags go, since `<init>` and `List<User>` look like tags.

const BLOCK_TAG = /<\/?(?:br|p|pre|div|li|tr|td|h\d|textarea|log4j:\w+)(?: [^<>]{0,1000})?\/?>|<!\[CDATA\[|\]\]>/gi;
const INLINE_TAG =
  /<\/?(?:span|a|b|i|u|em|strong|code|font|mark|wbr|tt)(?: [^<>]{0,1000})?\/?>|@\/?kibana-highlighted-field@/g;
const ENTITY = /&(?:(quot|apos|amp|lt|gt|nbsp|emsp|ensp)|#(\d{1,6})|#x([\da-f]{1,5}));/gi;
const NAMED: Readonly<Record<string, string>> = { quot: '"', apos: "'", amp: '&', lt: '<', gt: '>' };
/** A message may quote the page that was stored in place of a value. */
const QUOTES_DATA = /\[Source: (?:\([\w[\]]+\))?"?<|: "?<(?:!DOCTYPE|html)/i;

/** Undefined if the line has no markup. */
export function withoutMarkup(line: string): string | undefined {
  if (!/[<&@]/.test(line) || (QUOTES_DATA.test(line) && !line.includes('\tat '))) return undefined;
  const text = line.replace(BLOCK_TAG, '\n').replace(INLINE_TAG, '').replace(ENTITY, characterOf);
  return text === line ? undefined : text;
}

function characterOf(_: string, name?: string, decimal?: string, hex?: string): string {
  return name
    ? (NAMED[name.toLowerCase()] ?? ' ')
    : String.fromCodePoint(decimal ? Number(decimal) : parseInt(hex!, 16));
}
