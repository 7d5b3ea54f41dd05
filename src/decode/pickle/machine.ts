import { say } from '../../faults/fault';
import { MALFORMED } from '../../faults/malformed';
import { NOT_DECODED } from '../../faults/not-decoded';
import type { ValueNode } from '../../model/value';
import type { Cursor } from '../cursor';
import { tooDeep } from '../descend';
import { MAX_DEPTH } from '../limits';
import { isContainer, listNode, mapNode, objectNode, repeated, resolved, scalar, spanning, textOf } from '../nodes';
import { Stop } from '../stop';
import { addMember, called, setState } from './calls';
import { readLine, readLiteral } from './literals';

const FRAME_LENGTH_BYTES = 8;
const LONGEST_NAME = 256;
const TYPES_AFTER_MARK: Readonly<Record<string, string>> = { t: 'tuple', '\x91': 'frozenset' };

/** Pickle is a program for a stack machine. This one builds nodes in place of objects, and imports and calls nothing. */
export class PickleMachine {
  readonly stack: ValueNode[] = [];
  private readonly marks: number[] = [];
  private readonly memo = new Map<number, ValueNode>();
  private readonly depths = new Map<ValueNode, number>();
  /** Of the opcode that is being run. */
  private start = 0;

  constructor(readonly cursor: Cursor) {}

  run(): ValueNode {
    const { cursor } = this;
    for (;;) {
      this.start = cursor.position;
      const opcode = String.fromCharCode(cursor.u8());
      if (opcode === '.') break;
      const literal = readLiteral(cursor, opcode, this.start);
      if (literal) this.push(literal);
      else if (!this.keepBooks(opcode) && !this.makeContainer(opcode)) this.makeObject(opcode);
    }
    if (this.stack.length !== 1 || this.marks.length > 0) throw this.noValue();
    return this.pop();
  }

  private keepBooks(opcode: string): boolean {
    const { cursor, memo, stack, marks } = this;
    switch (opcode) {
      case '\x80':
      case '\x95':
        cursor.take(opcode === '\x80' ? 1 : FRAME_LENGTH_BYTES);
        break;
      case '(':
        cursor.countValue();
        marks.push(stack.length);
        break;
      case '0':
        if (marks.at(-1) === stack.length) marks.pop();
        else this.pop();
        break;
      case '1':
        this.popMarked();
        break;
      case '2':
        this.push(repeated(resolved(this.top()), this.start, cursor.position));
        break;
      case '\x94':
      case 'p':
      case 'q':
      case 'r':
        cursor.countValue();
        memo.set(opcode === '\x94' ? memo.size : this.readIndex('pqr'.indexOf(opcode)), resolved(this.top()));
        break;
      case 'g':
      case 'h':
      case 'j': {
        const target = memo.get(this.readIndex('ghj'.indexOf(opcode)));
        if (!target) throw cursor.malformed(MALFORMED.messages.danglingReference, this.start);
        this.push(repeated(target, this.start, cursor.position));
        break;
      }
      default:
        return false;
    }
    return true;
  }

  private makeContainer(opcode: string): boolean {
    switch (opcode) {
      case ']':
      case ')':
      case '\x8f':
        this.pushMade(listNode({ ']': undefined, ')': 'tuple', '\x8f': 'set' }[opcode], 0), []);
        break;
      case '}':
        this.pushMade(mapNode(undefined, 0), []);
        break;
      case 'l':
      case 't':
      case '\x91':
        this.pushList(TYPES_AFTER_MARK[opcode], this.popMarked());
        break;
      case '\x85':
      case '\x86':
      case '\x87':
        this.pushList('tuple', this.popSome(opcode.charCodeAt(0) - 0x84));
        break;
      case 'd': {
        const entries = this.popMarked();
        this.pushMade(mapNode(undefined, 0), entries);
        this.extend('map', entries);
        break;
      }
      case 'a':
      case 'e':
      case '\x90':
        this.extend('list', opcode === 'a' ? this.popSome(1) : this.popMarked());
        break;
      case 's':
      case 'u':
        this.extend('map', opcode === 's' ? this.popSome(2) : this.popMarked());
        break;
      default:
        return false;
    }
    return true;
  }

  private makeObject(opcode: string): void {
    const { cursor } = this;
    switch (opcode) {
      case 'c':
        return this.pushName(readLine(cursor), readLine(cursor));
      case '\x93': {
        const [module, name] = this.popSome(2);
        this.start = module!.start;
        return this.pushName(textOf(module), textOf(name));
      }
      case 'R':
      case '\x81':
        return this.call();
      case '\x92': {
        const keywords = this.pop();
        this.call();
        const made = this.top();
        if (made.kind === 'object') addMember(made, '@keywords', keywords);
        return this.noteContents(made, [keywords]);
      }
      case 'i':
      case 'o': {
        const args = this.popMarked();
        if (opcode === 'i') this.pushName(readLine(cursor), readLine(cursor));
        else this.stack.push(...args.splice(0, 1));
        this.pushList('tuple', args);
        return this.call();
      }
      case 'b': {
        const state = this.pop();
        const target = resolved(this.top());
        if (target.kind === 'object') setState(target, state);
        return this.noteContents(target, [state]);
      }
      case 'P':
      case 'Q': {
        const id = opcode === 'Q' ? this.pop() : readLiteral(cursor, 'V', this.start)!;
        return this.pushMade(objectNode(undefined, ['@persistentId'], 0, [id]), [id]);
      }
      case '\x82':
      case '\x83':
      case '\x84':
      case '\x97':
        throw Stop.at(this.start, say(NOT_DECODED, 'outsidePickle'));
      default:
        throw cursor.unexpected('a value');
    }
  }

  private call(): void {
    const [callable, args] = this.popSome(2);
    this.pushMade(called(callable!, args!), [callable!, args!]);
  }

  private pushName(module: string | undefined, name: string | undefined): void {
    if (!module || !name || module.length + name.length >= LONGEST_NAME) {
      throw this.cursor.malformed(MALFORMED.messages.noClass, this.start);
    }
    const text = module === 'builtins' || module === '__builtin__' ? name : `${module}.${name}`;
    this.push(scalar('text', 'type', text, this.start, this.cursor.position));
  }

  /** A subclass of list or dict is an object, which keeps its contents in one member. */
  private extend(kind: 'list' | 'map', items: ValueNode[]): void {
    const target = resolved(this.top());
    const name = kind === 'list' ? '@items' : '@entries';
    if (target.kind === 'object' && target.names.at(-1) !== name) {
      addMember(target, name, (kind === 'list' ? listNode : mapNode)(undefined, items[0]?.start ?? this.start));
    }
    const holder = target.kind === 'object' ? target.values.at(-1)! : target;
    if (holder.kind !== kind || (kind === 'map' && items.length % 2 === 1)) throw this.noValue();
    for (const item of items) holder.values.push(item);
    holder.end = this.cursor.position;
    this.noteContents(target, items);
  }

  private pushList(type: string | undefined, items: ValueNode[]): void {
    this.pushMade(listNode(type, 0, items), items);
  }

  private pushMade(node: ValueNode, parts: ValueNode[]): void {
    this.push(spanning(node, { start: parts[0]?.start ?? this.start, end: this.cursor.position }));
    this.noteContents(node, parts);
  }

  private noteContents(node: ValueNode, contents: ValueNode[]): void {
    const { depths } = this;
    node.end = this.cursor.position;
    for (const part of contents) {
      if (!isContainer(part)) continue;
      const depth = Math.max(depths.get(node) ?? 1, (depths.get(part) ?? 1) + 1);
      if (depth > MAX_DEPTH) throw tooDeep(this.start);
      depths.delete(part);
      depths.set(node, depth);
    }
  }

  private push(node: ValueNode): void {
    this.cursor.countValue();
    this.stack.push(node);
  }

  /** As a line of text, a byte, or four bytes. */
  private readIndex(form: number): number {
    return form === 0 ? Number(readLine(this.cursor)) : this.cursor.littleEndian(form === 1 ? 1 : 4);
  }

  private top(): ValueNode {
    if (this.stack.length <= (this.marks.at(-1) ?? 0)) throw this.noValue();
    return this.stack.at(-1)!;
  }

  private pop(): ValueNode {
    return this.popSome(1)[0]!;
  }

  private popSome(count: number): ValueNode[] {
    if (this.stack.length - count < (this.marks.at(-1) ?? 0)) throw this.noValue();
    return this.stack.splice(-count);
  }

  private popMarked(): ValueNode[] {
    const mark = this.marks.pop();
    if (mark === undefined) throw this.noValue();
    return this.stack.splice(mark);
  }

  private noValue(): Stop {
    return this.cursor.malformed(MALFORMED.messages.noValue, this.start);
  }
}
