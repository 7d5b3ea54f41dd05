import { isUtf8 } from 'node:buffer';
import { parseXml, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { say } from '../../faults/fault';
import { LIMIT_EXCEEDED } from '../../faults/limit-exceeded';
import { MALFORMED } from '../../faults/malformed';
import { TRUNCATED } from '../../faults/truncated';
import { t } from '../../language/messages';
import type { Span, ValueNode } from '../../model/value';
import { byteSize, withCommas } from '../../wording/quantities';
import { byteSet } from '../charsets';
import type { FormatReader, Reading } from '../format-reader';
import { MAX_TEXT, MAX_VALUES } from '../limits';
import { objectNode, oneOrList, scalar, spanning } from '../nodes';
import { Stop } from '../stop';

const OPENING = /^\ufeff?\s*<(?:\?xml|!DOCTYPE|!--|[\p{L}_][\p{L}\p{N}_:.-]*[\s/>])/u;
/** The start of a tag, of a byte-order mark or of white space. */
const FIRST_BYTES = byteSet(/[<\s\x80-\xff]/);
const DECLARED = /^\ufeff?\s*<\?xml/;
const OPENING_BYTES = 256;
/** The parser's own tree takes several times the room of ours. */
const MAX_MARKUP = Math.floor(MAX_VALUES / 4);
const MAX_XML_BYTES = MAX_TEXT / 4;

/** Turns the parser's offsets, which count UTF-16 units and are asked for in order, into offsets of bytes. */
class ByteOffsets {
  private units = 0;
  private bytes = 0;

  constructor(private readonly text: string) {}

  at(units: number): number {
    this.bytes += Buffer.byteLength(this.text.slice(this.units, units));
    this.units = Math.max(units, this.units);
    return this.bytes;
  }
}

/** An element with only text is that text. Attributes are `@name`, and elements that repeat are a list. */
function elementNode(element: XmlElement, offsets: ByteOffsets): ValueNode {
  const start = offsets.at(element.start);
  const members = new Map<string, ValueNode[]>();
  const add = (name: string, node: ValueNode): unknown => members.get(name)?.push(node) ?? members.set(name, [node]);
  for (const [name, value] of Object.entries(element.attributes)) {
    add(`@${name}`, scalar('string', undefined, value, start, start));
  }
  if (members.size === 0 && !element.children.some((child) => child instanceof XmlElement)) {
    return scalar('string', undefined, element.text, start, offsets.at(element.end));
  }
  for (const child of element.children) {
    if (child instanceof XmlElement) add(child.name, elementNode(child, offsets));
    else if (child instanceof XmlText && child.text.trim()) {
      add('#text', scalar('string', undefined, child.text, offsets.at(child.start), offsets.at(child.end)));
    }
  }
  const span: Span = { start, end: offsets.at(element.end) };
  return spanning(objectNode(undefined, [...members.keys()], start, Array.from(members.values(), oneOrList)), span);
}

function stopFor(error: unknown, text: string): Stop {
  if (error instanceof RangeError) return Stop.at(0, say(LIMIT_EXCEEDED, 'xmlDepth'));
  if (!(error instanceof XmlError)) throw error;
  const offset = Buffer.byteLength(text.slice(0, error.pos));
  const detail = error.message.split('\n')[0]!;
  const reachedEnd = !text.includes('>', error.pos) && !detail.startsWith('Extra content');
  if (reachedEnd) return Stop.at(offset, say(TRUNCATED, 'xml', { detail }));
  return Stop.at(offset, say(MALFORMED, 'xml', { detail }));
}

const MARKUP_BYTES = byteSet(/[<=&\r]/);

function countMarkup(bytes: Buffer): number {
  let count = 0;
  for (let at = 0; at < bytes.length; at++) count += MARKUP_BYTES[bytes[at]!]!;
  return count;
}

function read(bytes: Buffer): Reading {
  const text = bytes.toString();
  const asText = (stop: Stop): Reading => {
    const value = scalar('string', undefined, text, 0, bytes.length);
    return { format: 'xml', evidence: t('It starts as XML does.'), value, stop };
  };
  if (bytes.length > MAX_XML_BYTES) {
    return asText(Stop.at(0, say(LIMIT_EXCEEDED, 'xmlSize', { limit: byteSize(MAX_XML_BYTES) })));
  }
  if (countMarkup(bytes) > MAX_MARKUP) {
    return asText(Stop.at(0, say(LIMIT_EXCEEDED, 'xmlMarkup', { limit: withCommas(MAX_MARKUP) })));
  }
  try {
    // The parser reads no DTD, so no entity is fetched or expanded.
    const root = parseXml(text, { includeOffsets: true, ignoreUndefinedEntities: true }).root!;
    const value = objectNode(undefined, [root.name], 0, [elementNode(root, new ByteOffsets(text))]);
    return { format: 'xml', evidence: t('It is well-formed XML.'), value: { ...value, end: bytes.length } };
  } catch (error) {
    return asText(stopFor(error, text));
  }
}

export const xml: FormatReader = {
  formats: ['xml'],
  writers: ['OxmSerializer'],
  otherClients: t('The value is XML, which any XML parser reads.'),
  read,
  detect(bytes) {
    if (!FIRST_BYTES[bytes[0] ?? 0]) return undefined;
    const opening = bytes.toString('utf8', 0, OPENING_BYTES);
    if (!OPENING.test(opening) || !isUtf8(bytes)) return undefined;
    const reading = read(bytes);
    // HTML and templates are often not well formed, and are none the worse for it.
    return !reading.stop || (DECLARED.test(opening) && reading.stop.rule !== 'malformed') ? reading : undefined;
  },
};
