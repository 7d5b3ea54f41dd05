import type { MapNode, ReferenceNode, ScalarNode, ValueNode } from '../model/value';
import { MAX_TEXT } from './limits';
import { bytesOf, isScalar, resolved, textOf, walk, type UnreadNode } from './nodes';
import type { StopRule } from './stop';

interface JsonOptions {
  /** Spaces for each level; without it the text is one line. */
  indent?: number;
  maxLength?: number;
}

interface JsonText {
  /** Valid JSON unless `truncated`. */
  text: string;
  truncated: boolean;
}

/** Just under the longest string that V8 can hold. */
const MAX_LENGTH = 500_000_000;
/** Deeper levels are indented no further, or the indentation would grow with the square of the depth. */
const MAX_INDENTED_DEPTH = 64;
/** A multiple of 3, so that slices of Base64 need no padding. */
const CHUNK_LENGTH = 3 * 16 * 1024;
/** Text up to this long is kept while it is measured. Longer text is written a second time. */
const KEPT_LENGTH = MAX_TEXT / 8;

/** Shared values are written out in full while the copies stay within this many characters. */
function copyAllowance(root: ValueNode): number {
  return Math.min(1_000_000 + 32 * (root.end - root.start), 128_000_000);
}

/** Part of the value's JSON, so it is not translated. */
const MISSING: Readonly<Record<StopRule, string>> = {
  truncated: 'The value is cut off here.',
  malformed: 'The bytes here break the rules of the format.',
  'aborted-write': 'The writer stopped here with an exception.',
  'mangled-bytes': 'Some of its bytes were replaced.',
  'limit-exceeded': 'Decoding reached a limit here.',
  'class-needed': 'This part cannot be decoded without its class.',
  'not-decoded': 'This part could not be decoded.',
};

const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
const PLAIN_NAME = /^[A-Za-z_$][\w$]*$/;

/** A place in the output. */
interface Path {
  parent: Path | undefined;
  step: string | number;
  text?: string;
}

/** An object or array that is being written. */
interface Frame {
  node: ValueNode | undefined;
  path: Path;
  /** Absent for an array. */
  nameAt: ((index: number) => string) | undefined;
  valueAt: (index: number) => ValueNode;
  count: number;
  next: number;
  empty: boolean;
  /** Whether it is part of a second copy. */
  copy: boolean;
}

/** The value as plain JSON. docs/formats.md gives the rules. */
export function toJson(node: ValueNode, { indent = 0, maxLength = MAX_LENGTH }: JsonOptions = {}): JsonText {
  const limit = Math.min(maxLength, MAX_LENGTH, MAX_TEXT);
  const { kept, length } = measure(node, indent, limit, Infinity);
  return { text: kept.join('').slice(0, limit), truncated: length > limit };
}

/** The same text in short pieces, so that printing it takes little memory. Undefined if it is too long to print. */
export function toJsonChunks(
  node: ValueNode,
  { indent = 0 }: Pick<JsonOptions, 'indent'> = {},
): Iterable<string> | undefined {
  const { kept, length, again } = measure(node, indent, MAX_LENGTH, KEPT_LENGTH);
  if (length > MAX_LENGTH) return undefined;
  return length <= KEPT_LENGTH ? kept : again();
}

interface Measured {
  kept: string[];
  length: number;
  again: () => Iterable<string>;
}

/** Writes the value until its text is longer than `limit`, and keeps the first `keep` characters. */
function measure(node: ValueNode, indent: number, limit: number, keep: number): Measured {
  const targets = new Set<ValueNode>();
  const noteTarget = (inner: ValueNode): void => {
    if (inner.kind === 'reference') targets.add(resolved(inner));
  };
  // Each node takes a character at least, so a preview need not open the rest of a large value.
  walk(node, noteTarget, limit + 1);
  const chunkLength = Math.min(CHUNK_LENGTH, 3 * Math.ceil((limit + 1) / 3));
  const withAllowance = (allowance: number): Measured | undefined => {
    const newWriter = (): JsonWriter => new JsonWriter(targets, ' '.repeat(indent), chunkLength, allowance);
    const writer = newWriter();
    const measured: Measured = { kept: [], length: 0, again: () => newWriter().write(node) };
    for (const chunk of writer.write(node)) {
      if (measured.length <= keep) measured.kept.push(chunk);
      measured.length += chunk.length;
      if (measured.length > limit) break;
    }
    return writer.hasGivenUp ? undefined : measured;
  };
  return withAllowance(copyAllowance(node)) ?? withAllowance(0)!;
}

class JsonWriter {
  hasGivenUp = false;
  /** Output that waits to be yielded. A long string is escaped only as it is taken. */
  private readonly ready: Iterable<string>[] = [];
  private pieces: string[] = [];
  private piecesLength = 0;
  private copied = 0;
  private copying = false;
  private readonly frames: Frame[] = [];
  private readonly firstPaths = new Map<ValueNode, Path>();
  private readonly openPaths = new Map<ValueNode, Path>();

  constructor(
    /** The nodes that references lead to. Only their paths are kept. */
    private readonly targets: Set<ValueNode>,
    private readonly indent: string,
    private readonly chunkLength: number,
    /** With 0, every repeat is written as `@ref`. */
    private readonly allowance: number,
  ) {}

  /** Gives up where the copies outgrow the allowance. */
  *write(root: ValueNode): Generator<string> {
    this.writeValue(root, undefined, '$');
    while (this.frames.length > 0) {
      if (this.ready.length > 0) for (const chunks of this.ready.splice(0)) yield* chunks;
      this.hasGivenUp = this.copied > this.allowance;
      if (this.hasGivenUp) return;
      this.advance(this.frames[this.frames.length - 1]!);
    }
    this.endChunk();
    for (const chunks of this.ready) yield* chunks;
  }

  private advance(frame: Frame): void {
    this.copying = frame.copy;
    if (frame.next === frame.count) {
      this.frames.pop();
      if (frame.node) this.openPaths.delete(frame.node);
      if (!frame.empty) this.newLine();
      this.put(frame.nameAt ? '}' : ']');
      return;
    }
    const index = frame.next++;
    const name = frame.nameAt?.(index);
    this.startMember(frame, name);
    this.writeValue(frame.valueAt(index), frame.path, name ?? index);
  }

  private startMember(frame: Frame, name: string | undefined): void {
    if (!frame.empty) this.put(',');
    frame.empty = false;
    this.newLine();
    if (name === undefined) return;
    this.putString(name);
    this.put(this.indent ? ': ' : ':');
  }

  private writeValue(mention: ValueNode, parent: Path | undefined, step: string | number): void {
    const node = resolved(mention);
    if (mention !== node) this.targets.add(node);
    const isTarget = this.targets.size > 0 && this.targets.has(node);
    if (!isTarget && isScalar(node)) return this.writeScalar(node);
    const path = { parent, step };
    if (isTarget) {
      const first = this.firstPaths.get(node);
      const earlier = this.openPaths.get(node) ?? (this.allowance === 0 ? first : undefined);
      if (earlier) return this.put(`{"@ref":${this.indent && ' '}${JSON.stringify(pathText(earlier))}}`);
      if (first) this.copying = true;
      else this.firstPaths.set(node, path);
    }
    this.writeContents(node, path, isTarget);
  }

  private writeContents(node: Exclude<ValueNode, ReferenceNode>, path: Path, isTarget: boolean): void {
    const open = (count: number, valueAt: Frame['valueAt'], nameAt?: Frame['nameAt']): Frame => {
      const tracked = isTarget ? node : undefined;
      const frame = { node: tracked, path, nameAt, valueAt, count, next: 0, empty: true, copy: this.copying };
      if (tracked) this.openPaths.set(tracked, path);
      this.frames.push(frame);
      this.put(nameAt ? '{' : '[');
      return frame;
    };
    switch (node.kind) {
      case 'bytes':
        return this.putBytes(bytesOf(node));
      case 'packed':
        return void open(node.length, node.elementAt);
      case 'list':
        return void open(node.values.length, (index) => node.values[index]!);
      case 'map': {
        const count = node.values.length >> 1;
        if (!hasStringKeys(node)) return void open(count, (index) => pairAt(node, index));
        const nameAt = (index: number): string => textOf(node.values[2 * index])!;
        return void open(count, (index) => node.values[2 * index + 1]!, nameAt);
      }
      case 'object': {
        const nameAt = (index: number): string => node.names[index]!;
        const frame = open(node.values.length, (index) => node.values[index]!, nameAt);
        return this.writeLabel(frame, '@class', node.type);
      }
      case 'missing': {
        const readable = (): ValueNode => ({ ...node, kind: 'list' });
        const frame = open(Math.min(node.values.length, 1), readable, () => '@readable');
        return this.writeLabel(frame, '@missing', MISSING[(node as UnreadNode).rule]);
      }
      default:
        return this.writeScalar(node);
    }
  }

  private writeLabel(frame: Frame, name: string, text: string | undefined): void {
    if (text === undefined) return;
    this.startMember(frame, name);
    this.putString(text);
  }

  private writeScalar({ kind, text }: ScalarNode): void {
    // JSON has no literal for NaN or the infinities.
    if (kind === 'null' || kind === 'boolean' || (kind === 'number' && JSON_NUMBER.test(text))) this.put(text);
    else this.putString(text);
  }

  private newLine(): void {
    if (this.indent) this.put(`\n${this.indent.repeat(Math.min(this.frames.length, MAX_INDENTED_DEPTH))}`);
  }

  private putString(text: string): void {
    if (text.length <= this.chunkLength) this.put(JSON.stringify(text));
    else this.putQuoted(escapedSlices(text, this.chunkLength), text.length);
  }

  private putBytes(bytes: Buffer): void {
    if (bytes.length <= this.chunkLength) this.put(`"${bytes.toString('base64')}"`);
    else this.putQuoted(base64Slices(bytes, this.chunkLength), bytes.length);
  }

  private putQuoted(slices: Iterable<string>, length: number): void {
    if (this.copying) this.copied += length;
    this.put('"');
    this.endChunk();
    this.ready.push(slices);
    this.put('"');
  }

  private put(text: string): void {
    if (this.copying) this.copied += text.length;
    this.pieces.push(text);
    this.piecesLength += text.length;
    if (this.piecesLength >= this.chunkLength) this.endChunk();
  }

  private endChunk(): void {
    this.ready.push([this.pieces.join('')]);
    this.pieces = [];
    this.piecesLength = 0;
  }
}

function* escapedSlices(text: string, length: number): Generator<string> {
  for (let from = 0; from < text.length;) {
    // The halves of a surrogate pair stay together.
    const to = from + length + Number(text.codePointAt(from + length - 1)! > 0xffff);
    yield JSON.stringify(text.slice(from, to)).slice(1, -1);
    from = to;
  }
}

function* base64Slices(bytes: Buffer, length: number): Generator<string> {
  for (let from = 0; from < bytes.length; from += length) yield bytes.toString('base64', from, from + length);
}

export function hasStringKeys({ values }: MapNode): boolean {
  for (let index = 0; index < values.length; index += 2) if (resolved(values[index]!).kind !== 'string') return false;
  return true;
}

function pairAt(map: MapNode, index: number): ValueNode {
  return { ...map, kind: 'list', values: map.values.slice(2 * index, 2 * index + 2) };
}

/** As JSONPath: `$.lines[0]["unit price"]`. */
function pathText(path: Path): string {
  if (path.text !== undefined) return path.text;
  const steps: string[] = [];
  for (let place = path; place.parent; place = place.parent) steps.push(pathStep(place.step));
  return (path.text = `$${steps.reverse().join('')}`);
}

export function pathStep(step: string | number): string {
  return typeof step === 'string' && PLAIN_NAME.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`;
}
