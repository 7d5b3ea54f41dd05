import { bytesOf, resolved } from '../../decode/nodes';
import { t } from '../../language/messages';
import type { SearchQuery } from '../../model/search';
import type { PackedNode, ValueNode } from '../../model/value';
import { TextMatcher } from './text-matcher';

/** Throws if the query would match everything, or nothing. */
export function checkQuery({ text, field, className }: SearchQuery): void {
  const parts = [text, field, className].filter((part) => part !== undefined);
  if (parts.length === 0) throw new Error(t('Give a text, a field name or a class to search for.'));
  if (parts.includes('')) throw new Error(t('The text, field name or class to search for is empty.'));
}

/** A name, or its end after a dot or a `$`, in any case: `Line` and `Shop.Line` both find `com.example.Shop$Line`. */
function namePattern(name: string): RegExp {
  return new RegExp(`(?:^|[.$])${name.replace(/[\\^$.*+?()[\]{}|/]/g, escapeSign)}$`, 'iu');
}

function escapeSign(sign: string): string {
  return sign === '.' || sign === '$' ? '[.$]' : `\\${sign}`;
}

/** A query, as tests of one node. The field and the class select nodes, and the text is looked for inside those. */
export class Criteria {
  readonly text: TextMatcher | undefined;
  /** A field or a class is asked for. */
  readonly isSelective: boolean;
  private readonly field: RegExp | undefined;
  private readonly className: RegExp | undefined;

  constructor({ text, field, className }: SearchQuery) {
    this.text = text === undefined ? undefined : new TextMatcher(text);
    this.field = field === undefined ? undefined : namePattern(field);
    this.className = className === undefined ? undefined : namePattern(className);
    this.isSelective = field !== undefined || className !== undefined;
  }

  /** `owner` is the class that has the field `name`. */
  selects(type: string | undefined, name: string | undefined, owner: string | undefined): boolean {
    if (!this.field) return this.selectsClass(type);
    return name !== undefined && this.field.test(name) && (!this.className || this.isClass(owner));
  }

  /** Whether every value of this class is selected. */
  selectsClass(type: string | undefined): boolean {
    return !this.field && this.isClass(type);
  }

  /** Whether the node itself holds the text. Its children are not looked at. */
  holdsText(mention: ValueNode): boolean {
    const text = this.text!;
    const node = mention.kind === 'reference' ? resolved(mention) : mention;
    switch (node.kind) {
      case 'string':
      case 'text':
        return text.isIn(node.text);
      case 'number':
      case 'boolean':
      case 'null':
        return text.equals(node.text);
      case 'bytes':
        return !node.embedded && text.isIn(bytesOf(node).toString());
      case 'packed':
        return node.type === 'char[]' && text.isIn(charactersOf(node));
      default:
        return false;
    }
  }

  private isClass(type: string | undefined): boolean {
    return type !== undefined && this.className !== undefined && this.className.test(type);
  }
}

function charactersOf({ length, elementAt }: PackedNode): string {
  return Array.from({ length }, (_, index) => elementAt(index).text).join('');
}
