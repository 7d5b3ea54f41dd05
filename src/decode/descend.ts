import { say } from '../faults/fault';
import { LIMIT_EXCEEDED } from '../faults/limit-exceeded';
import { MALFORMED } from '../faults/malformed';
import type { ContainerNode, MissingNode, ValueNode } from '../model/value';
import { withCommas } from '../wording/quantities';
import type { Cursor } from './cursor';
import { MAX_DEPTH } from './limits';
import { missingNode } from './nodes';
import { salvageText } from './salvage';
import { Stop } from './stop';

/** The steps that fill a container. They yield each container inside it. */
export type Steps = Generator<Nested | undefined, void, void>;

/** A container that is already in its parent, and is still to be filled. */
export interface Nested {
  readonly node: ContainerNode;
  /** Reads on to the next container inside it and returns that, or reads to its own end. */
  advance(): Nested | undefined;
  /** Called in place of the last `advance`, where reading stops inside it. The innermost container gets `missing`. */
  abandon(missing: MissingNode | undefined): void;
}

/** Reads one value and appends its node to `into`. A container's contents are left to the result. */
export type ReadValue = (into: ValueNode[]) => Nested | undefined;

type Salvage = (bytes: Buffer, from: number) => ValueNode[];

export class Stepped implements Nested {
  constructor(
    readonly node: ContainerNode,
    private readonly steps: Steps,
  ) {}

  advance(): Nested | undefined {
    for (let step = this.steps.next(); !step.done; step = this.steps.next()) if (step.value) return step.value;
    return undefined;
  }

  abandon(missing: MissingNode | undefined): void {
    if (missing) markMissing(this.node, missing);
    this.steps.return();
  }
}

export function nest(into: ValueNode[], node: ContainerNode, steps: Steps): Nested {
  into.push(node);
  return new Stepped(node, steps);
}

/** Fills `node` with `count` values. Nothing is allocated ahead, so a false count costs nothing. */
export function nestCounted(into: ValueNode[], node: ContainerNode, count: number, read: ReadValue): Nested {
  return nest(into, node, readCounted(node.values, count, read));
}

export function* readCounted(into: ValueNode[], count: number, read: ReadValue): Steps {
  for (let index = 0; index < count; index++) {
    const nested = read(into);
    if (nested) yield nested;
  }
}

/** Fills `node` with the values up to the byte `terminator`. */
export function nestUntil(
  into: ValueNode[],
  node: ContainerNode,
  cursor: Cursor,
  terminator: number,
  read: ReadValue,
): Nested {
  function* steps(): Steps {
    while (!cursor.skipIf(terminator)) {
      yield read(node.values);
      if (node.kind === 'map') yield read(node.values);
    }
  }
  return nest(into, node, steps());
}

/**
 * Reads one whole value into `into`. Open containers wait on a stack of our own, as stored values nest deeper than
 * the call stack allows. Where reading stops, what was read stays, and a `missing` node marks the place.
 */
export function descend(
  cursor: Cursor,
  into: ValueNode[],
  read: ReadValue,
  salvage: Salvage = salvageText,
): Stop | undefined {
  const open: Nested[] = [];
  try {
    const root = read(into);
    if (root) open.push(root);
    while (open.length > 0) {
      const innermost = open[open.length - 1]!;
      const inner = innermost.advance();
      if (!inner) {
        innermost.node.end = cursor.position;
        open.pop();
      } else if (open.push(inner) > MAX_DEPTH) {
        throw tooDeep(cursor.position);
      } else {
        // With its lists of names and values, a container takes the room of two values.
        cursor.countValue();
      }
    }
    return undefined;
  } catch (error) {
    if (!(error instanceof Stop)) throw error;
    const start = Math.min(error.offset, cursor.end);
    const readable = error.rule === 'limit-exceeded' ? [] : salvage(cursor.bytes, start);
    const missing = missingNode(error, start, cursor.end, readable);
    cursor.position = cursor.end;
    if (open.length === 0) into.push(missing);
    else close(open, missing);
    return error;
  }
}

export function tooDeep(offset: number, limit = MAX_DEPTH): Stop {
  return Stop.at(offset, say(LIMIT_EXCEEDED, 'depth', { limit: withCommas(limit) }));
}

function close(open: Nested[], missing: MissingNode): void {
  const innermost = open.at(-1);
  for (const nested of open.reverse()) {
    const { node } = nested;
    node.end = missing.end;
    nested.abandon(nested === innermost ? missing : undefined);
    if (node.kind === 'map' && node.values.length % 2 === 1) {
      node.values.push({ ...missing, start: missing.end, values: [] });
    }
  }
}

export function markMissing(node: ContainerNode, missing: MissingNode): void {
  // Half an entry would turn a map with string keys into a list of pairs.
  if (node.kind === 'map' && node.values.length % 2 === 0) return;
  if (node.kind === 'object' && node.names.length <= node.values.length) node.names = [...node.names, '@rest'];
  node.values.push(missing);
}

/** Reads bytes that should hold one value and nothing else. */
export function readWhole(cursor: Cursor, read: ReadValue, salvage?: Salvage): { value: ValueNode; stop?: Stop } {
  const roots: ValueNode[] = [];
  let stop = descend(cursor, roots, read, salvage);
  if (!stop && cursor.remaining > 0) {
    stop = cursor.malformed(say(MALFORMED, 'trailingData', { end: cursor.position, dataEnd: cursor.end }).message);
  }
  return { value: roots[0]!, stop };
}
