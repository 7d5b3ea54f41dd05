// Follows Jackson as it turns JSON into a value.
import { t } from '../../language/messages';
import { simpleName, typeLabel } from '../../model/java-types';
import { NULL, UNKNOWN_VALUE, type JavaValue } from '../../model/java-value';
import { zeroOf } from '../classes';
import { breakIn, type JsonArray, type JsonBreak, type JsonNode } from '../json/tree';
import type { Cause } from '../outcome';
import { storedLabel, type StoredForm } from '../stored-form';
import { BeanReader } from './bean-reader';
import { readEntries, readItems } from './container-reader';
import type { Declared } from './declared';
import { badDefinitionIn } from './definitions';
import { readEnum } from './enums';
import { bearsHint, HintReader, isWrapped } from './hint-reader';
import type { Mapper } from './mapper';
import { readOtherClass } from './other-classes';
import * as causes from './read-causes';
import { isNatural, MISMATCH, naturalValue, readScalar, type Misfit } from './scalars';
import { lacksTimeModule, readTime, TOO_FEW_PARTS } from './times';
import { BAD_DEFINITION, Trail } from './trail';
import { noOptionalModule, noTimeModule } from './write-causes';

const EMPTY_OPTIONAL: JavaValue = { kind: 'optional', value: NULL };
const FOUND: Readonly<Record<string, string>> = {
  object: t('an object'),
  array: t('an array'),
  string: t('a string'),
  boolean: t('a boolean'),
};
const [PLAIN_LIST, PLAIN_MAP] = [
  { name: 'java.util.ArrayList', args: [] },
  { name: 'java.util.LinkedHashMap', args: [] },
];

/** What the model wrote, if the stored form is its own. */
export interface Origin {
  root: JsonNode;
  value: JavaValue;
  mapper: Mapper;
}

export class Reader {
  readonly trail = new Trail('read');
  readonly hints = new HintReader(this);
  private readonly beans = new BeanReader(this);
  /** The collection that is being read, in case it is a wrapper with a class hint. */
  around?: { node: JsonArray; declared: Declared };

  constructor(
    readonly mapper: Mapper,
    readonly root: JsonNode,
    readonly stored: StoredForm,
    readonly origin: Origin | undefined,
  ) {}

  value(node: JsonNode, declared: Declared): JavaValue {
    const { hint, kind } = declared;
    const reference = kind === 'bean' ? this.beans.reference(node, declared) : undefined;
    if (reference) return reference;
    if (!hint || declared.opaque || node.kind === 'null' || node.kind === 'unsure' || node.kind === 'broken') {
      return this.unhinted(node, declared);
    }
    const isPlain =
      kind === 'optional' ||
      (kind === 'any' && 'text' in node) ||
      (kind === 'scalar' && isNatural(declared.type.name)) ||
      (kind === 'time' && lacksTimeModule(declared)) ||
      ((hint.isOptional || kind === 'other') && !bearsHint(node, hint));
    if (isPlain) return this.unhinted(node, declared);
    if (declared.isContainer) this.checkDefinition(declared);
    return this.hints.read(node, declared, hint);
  }

  /** Reads a value whose hint, if it has one, is already read. `skipped` is the index of that among its properties. */
  unhinted(node: JsonNode, declared: Declared, skipped = -1): JavaValue {
    const { kind, type } = declared;
    if (node.kind === 'broken') this.failSyntax(node);
    if (node.kind === 'unsure') return node.holds ?? UNKNOWN_VALUE;
    if (node.kind === 'null') return this.absent(declared);
    if (declared.opaque) return this.skip(node, declared.opaque);
    switch (kind) {
      case 'any':
        if ('text' in node) return naturalValue(node, this.mapper);
        return this.unhinted(node, declared.holding(node.kind === 'array' ? PLAIN_LIST : PLAIN_MAP), skipped);
      case 'scalar':
        if (node.kind === 'decimal' && /Integer|Long|Short|Byte/.test(type.name) && /\.\d*[1-9]/.test(node.text)) {
          this.trail.lose(causes.fractionLost({ type: simpleName(type) }), {});
        }
        return this.converted(readScalar(node, declared), node, declared);
      case 'time':
        if (lacksTimeModule(declared)) {
          this.trail.fail(BAD_DEFINITION, noTimeModule({ class: simpleName(type) }), { className: type.name });
        }
        this.checkSyntax(node);
        return this.converted(readTime(node, declared), node, declared);
      case 'enum':
        return this.constant(node, declared);
      case 'optional':
        if (!this.mapper.has('Jdk8Module')) {
          this.trail.fail(BAD_DEFINITION, noOptionalModule({}), { className: type.name });
        }
        return { kind: 'optional', value: this.value(node, declared.content) };
      case 'array':
      case 'collection':
        return readItems(this, node, declared);
      case 'map':
        return node.kind === 'object'
          ? readEntries(this, node, declared, skipped)
          : this.misfit(MISMATCH, node, declared);
      case 'bean':
        return this.beans.read(node, declared, skipped);
      case 'other':
        return readOtherClass(node, declared, this);
    }
  }

  /** What stands for null, or for a constructor's parameter that the JSON does not have. */
  absent({ type, kind, mapper }: Declared): JavaValue {
    if (!type.primitive) return kind === 'optional' && mapper.has('Jdk8Module') ? EMPTY_OPTIONAL : NULL;
    if (mapper.isOn('FAIL_ON_NULL_FOR_PRIMITIVES')) {
      this.trail.fail(MISMATCH.exception, causes.nullPrimitive({ type: simpleName(type) }), this.field());
    }
    return zeroOf(type);
  }

  skip(node: JsonNode, reason: string): JavaValue {
    this.checkSyntax(node);
    this.trail.cannotFollow(reason);
    return UNKNOWN_VALUE;
  }

  /** The project's code makes the value. A read of it succeeds, but whether it is the value that was written is open. */
  unsureOfValue(className: string): void {
    if (!this.origin) return;
    this.trail.cannotFollow(
      t('A setter, constructor or factory method of {name} computes a value, and that code is not analyzed.', {
        name: simpleName({ name: className }),
      }),
    );
  }

  checkToken(node: JsonNode): void {
    if (node.kind === 'broken') this.failSyntax(node);
  }

  checkSyntax(node: JsonNode): void {
    const found = breakIn(node);
    if (found) this.failSyntax(found);
  }

  checkDefinition(declared: Declared): void {
    const bad = badDefinitionIn(declared);
    if (bad) this.trail.fail(bad.exception, bad.cause, bad.place);
  }

  failSyntax({ how }: JsonBreak): never {
    const { trail, mapper, stored } = this;
    const [early, other] = mapper.isJackson3
      ? ['UnexpectedEndOfInputException', 'StreamReadException']
      : ['JsonEOFException', 'JsonParseException'];
    const isJsonLike = stored.format.startsWith('json') && stored.format !== 'jsonb' && stored.layers.length === 0;
    const invalid = isJsonLike ? causes.notStrictJson({}) : causes.notJson({ format: storedLabel(stored) });
    return trail.fail(how === 'ends-early' ? early : other, how === 'invalid' ? invalid : causes.endsEarly({}), {
      holder: undefined,
    });
  }

  misfit(misfit: Misfit, node: JsonNode, declared: Declared): JavaValue {
    const isBlank = node.kind === 'string' && !node.text.trim();
    if (isBlank && this.mapper.isOn('ACCEPT_EMPTY_STRING_AS_NULL_OBJECT')) return NULL;
    const place = { className: declared.type.name, member: this.trail.holder?.field };
    return this.trail.fail(isBlank ? undefined : misfit.exception, this.causeOf(misfit, node, declared), place);
  }

  private causeOf(misfit: Misfit, node: JsonNode, declared: Declared): Cause {
    const { trail, around } = this;
    const wrapper = isWrapped(node)
      ? declared
      : around?.node.values.includes(node) && isWrapped(around.node)
        ? around.declared
        : undefined;
    const isAtRoot = trail.steps.length === (wrapper && wrapper !== declared ? 1 : 0);
    if (wrapper) return (isAtRoot ? causes.strayRootHint : causes.strayHint)({ type: typeLabel(wrapper.type) });
    const names = { type: typeLabel(declared.type), found: FOUND[node.kind] ?? t('a number') };
    if (declared.kind === 'time') {
      return (misfit === TOO_FEW_PARTS ? causes.patternTooShort : causes.otherTimeFormat)(names);
    }
    if (!isAtRoot) return causes.otherType(names);
    return node.kind === 'string' && /^[{[]/.test(node.text) ? causes.doubleEncoded(names) : causes.otherShape(names);
  }

  private field(): { className?: string; member?: string } {
    return { className: this.trail.holder?.className, member: this.trail.holder?.field };
  }

  private converted(result: JavaValue | Misfit | undefined, node: JsonNode, declared: Declared): JavaValue {
    if (result) return result.kind === 'misfit' ? this.misfit(result, node, declared) : result;
    return this.skip(
      node,
      t('This tool cannot check how the stored value is read as {name}.', { name: simpleName(declared.type) }),
    );
  }

  private constant(node: JsonNode, declared: Declared): JavaValue {
    const result = readEnum(node, declared);
    if (result?.kind === 'unknown') this.unsureOfValue(declared.type.name);
    if (result === MISMATCH && node.kind === 'object' && declared.format.shape === 'OBJECT') {
      this.trail.fail(result.exception, causes.enumAsObject({ class: simpleName(declared.type) }), {
        className: declared.type.name,
      });
    }
    if (result?.kind !== 'null' && (result?.kind !== 'misfit' || result === MISMATCH)) {
      return this.converted(result, node, declared);
    }
    const cause = causes.unknownConstant({ class: simpleName(declared.type) });
    const place = { className: declared.type.name, member: 'text' in node ? node.text : undefined };
    if (result.kind === 'misfit') this.trail.fail(result.exception, cause, place);
    this.trail.lose(cause, place);
    return NULL;
  }
}
