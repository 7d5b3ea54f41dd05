import { isScalar, resolved } from '../../decode/nodes';
import { childAt, childCount } from '../../decode/tree';
import type { Decoded } from '../../model/decoded';
import type { Format } from '../../model/formats';
import { MAX_MATCHES_IN_VALUE } from '../../model/search';
import type { ValueNode } from '../../model/value';
import type { Criteria } from './criteria';

/** In these, the names of an object are ours, and not stored. */
const MADE_UP_NAMES: readonly Format[] = ['protobuf', 'protostuff', 'bitmap', 'hyperloglog'];

/** What a collection says about one of its values. */
export interface Holder {
  /** A hash's or a stream's field. */
  field?: string;
  /** The class of the object that the whole hash stands for. */
  type?: string;
  score?: string;
}

/** A container whose children are being visited. */
interface Frame {
  node: ValueNode;
  count: number;
  next: number;
  /** It is a selected node, or inside one. */
  isInScope: boolean;
  /** Its names may be data, as a map's keys are. The fields of a class are not. */
  hasDataNames: boolean;
}

/** One walk through a decoded value. It keeps its own stack, as values nest deeper than ours can. */
export class ValueSearch {
  /** The way to each match. There is one more than the limit if the walk stopped at it. */
  readonly routes: number[][] = [];
  /** It met what a `writeObject` wrote as plain bytes, in which numbers and fields cannot be told. */
  metOwnData = false;
  private readonly frames: Frame[] = [];
  /** A selected field may only refer to its value, so references are followed there, to each container once. */
  private entered: Set<ValueNode> | undefined;

  constructor(
    private readonly criteria: Criteria,
    private readonly decoded: Decoded,
    { field, type, score }: Holder,
  ) {
    const isInScope = !criteria.isSelective || criteria.selectsClass(type);
    const isInHolder =
      isInScope && ((field !== undefined && criteria.text?.isIn(field) === true) || this.isScore(score));
    this.visit(decoded.value, field, type, isInScope, isInHolder);
    while (this.frames.length > 0 && this.routes.length <= MAX_MATCHES_IN_VALUE) this.step();
  }

  private isScore(score: string | undefined): boolean {
    return score !== undefined && this.criteria.text?.equals(score) === true;
  }

  private step(): void {
    const frame = this.frames[this.frames.length - 1]!;
    if (frame.next === frame.count) return void this.frames.pop();
    const { node, isInScope } = frame;
    const index = frame.next++;
    if (node.kind === 'object') {
      const name = node.names[index]!;
      const isInName = isInScope && frame.hasDataNames && this.criteria.text?.isIn(name) === true;
      return this.visit(node.values[index]!, name, node.type, isInScope, isInName);
    }
    if (node.kind === 'list') return this.visit(node.values[index]!, undefined, undefined, isInScope, false);
    const key = node.kind === 'map' ? resolved(node.values[2 * index]!) : undefined;
    if (node.kind === 'map' && key && isScalar(key)) {
      const isInKey = this.isMatch(key, this.criteria.selectsClass(key.type), isInScope);
      return this.visit(node.values[2 * index + 1]!, key.text, node.type, isInScope, isInKey);
    }
    const child = childAt(node, index).node;
    // A key that is no scalar makes a pair with its value, and the pair has no names of its own.
    if (key && child.kind === 'object') this.enter({ ...child, kind: 'list' }, isInScope);
    else this.visit(child, undefined, undefined, isInScope, false);
  }

  private isMatch(node: ValueNode, isSelected: boolean, isInScope: boolean): boolean {
    return this.criteria.text ? (isSelected || isInScope) && this.criteria.holdsText(node) : isSelected;
  }

  private visit(
    node: ValueNode,
    name: string | undefined,
    owner: string | undefined,
    isInScope: boolean,
    isInName: boolean,
  ): void {
    const { criteria } = this;
    const isSelected = criteria.isSelective && criteria.selects(node.type, name, owner);
    if (isInName || this.isMatch(node, isSelected, isInScope)) {
      this.routes.push(this.frames.map(({ next }) => next - 1));
    }
    if (!isScalar(node)) this.enter(node, isSelected || isInScope);
  }

  private enter(mention: ValueNode, isInScope: boolean): void {
    const { text, isSelective } = this.criteria;
    const { format } = this.decoded;
    const followsReferences = isInScope && isSelective && text !== undefined;
    if (mention.kind === 'reference' && !followsReferences) return;
    const node = resolved(mention);
    if (node.kind === 'bytes' && node.type === undefined && (format === 'jdk' || format === 'marshalling')) {
      this.metOwnData = true;
    }
    const count = childCount(node);
    if (count === 0) return;
    if (node.kind === 'packed') {
      const isRuledOut = node.type === 'char[]' || (!text?.isNumber && node.elementAt(0).kind === 'number');
      if (!text || !isInScope || isRuledOut) return;
    }
    if (followsReferences) {
      if ((this.entered ??= new Set()).has(node)) return;
      this.entered.add(node);
    }
    const hasDataNames = node.type === undefined && !MADE_UP_NAMES.includes(format);
    this.frames.push({ node, count, next: 0, isInScope, hasDataNames });
  }
}
