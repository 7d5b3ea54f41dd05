import type { MapNode, ReferenceNode, ScalarNode, ValueNode } from '../model/value';
import { bytesOf, isScalar, resolved, textOf, walk } from './nodes';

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
const PIECES_PER_CHUNK = 8192;
const ESCAPED_SLICE = 1 << 24;

/** Shared values are written out in full while the copies stay within this many characters. */
function copyAllowance(root: ValueNode): number {
  return Math.min(1_000_000 + 32 * (root.end - root.start), 128_000_000);
}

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
  const limit = Math.min(maxLength, MAX_LENGTH);
  const targets = new Set<ValueNode>();
  const noteTarget = (inner: ValueNode): void => {
    if (inner.kind === 'reference') targets.add(resolved(inner));
  };
  // Each node takes a character at least, so a preview need not open the rest of a large value.
  walk(node, noteTarget, limit + 1);
  const write = (allowance: number): JsonText | undefined =>
    new JsonWriter(targets, ' '.repeat(indent), limit, allowance).write(node);
  return write(copyAllowance(node)) ?? write(0)!;
}

class JsonWriter {
  private readonly chunks: string[] = [];
  private pieces: string[] = [];
  private length = 0;
  private copied = 0;
  private copying = false;
  private readonly frames: Frame[] = [];
  private readonly firstPaths = new Map<ValueNode, Path>();
  private readonly openPaths = new Map<ValueNode, Path>();

  constructor(
    /** The nodes that references lead to. Only their paths are kept. */
    private readonly targets: Set<ValueNode>,
    private readonly indent: string,
    private readonly maxLength: number,
    /** With 0, every repeat is written as `@ref`. */
    private readonly allowance: number,
  ) {}

  /** Gives up where the copies outgrow the allowance. */
  write(root: ValueNode): JsonText | undefined {
    this.writeValue(root, undefined, '$');
    while (this.frames.length > 0 && this.length <= this.maxLength) {
      if (this.copied > this.allowance) return undefined;
      this.advance(this.frames[this.frames.length - 1]!);
    }
    return { text: this.chunks.join('') + this.pieces.join(''), truncated: this.length > this.maxLength };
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
        return this.put(`"${bytesOf(node).toString('base64', 0, Math.min(this.maxLength, node.to - node.from))}"`);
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
        return this.writeLabel(frame, '@missing', node.reason);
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
    if (text.length <= ESCAPED_SLICE) return this.put(JSON.stringify(text));
    // Escaped all at once, it could be longer than any string.
    this.put('"');
    for (let at = 0; at < text.length && this.length <= this.maxLength; at += ESCAPED_SLICE) {
      this.put(JSON.stringify(text.slice(at, at + ESCAPED_SLICE)).slice(1, -1));
    }
    this.put('"');
  }

  private put(text: string): void {
    const room = this.maxLength - this.length;
    this.length += text.length;
    if (this.copying) this.copied += text.length;
    if (this.pieces.push(text.length <= room ? text : text.slice(0, Math.max(room, 0))) < PIECES_PER_CHUNK) return;
    this.chunks.push(this.pieces.join(''));
    this.pieces = [];
  }
}

function hasStringKeys({ values }: MapNode): boolean {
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
  for (let place = path; place.parent; place = place.parent) {
    const { step } = place;
    steps.push(typeof step === 'string' && PLAIN_NAME.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`);
  }
  return (path.text = `$${steps.reverse().join('')}`);
}
