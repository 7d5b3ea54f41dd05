// How a reader finds the class hint of a value, and the class that it names.
import { t } from '../../language/messages';
import { simpleName, typeLabel, type JavaType } from '../../model/java-types';
import { classOf, NULL, type JavaValue } from '../../model/java-value';
import { isSubtype } from '../classes';
import { containerOf, OBJECT } from '../jdk-types';
import type { JsonNode, JsonObject } from '../json/tree';
import type { Cause } from '../outcome';
import type { Declared } from './declared';
import { isFinal, type Hint } from './hints';
import * as causes from './read-causes';
import type { Reader } from './reader';
import { isNamed, looksLikeId, typeOfId } from './type-ids';
import { isAllowed } from './validator';

const [MISMATCH, BAD_ID] = ['MismatchedInputException', 'InvalidTypeIdException'];
const MAX_IDS = 2000;
/** For each place, the hints that have been found good there. */
const resolved = new WeakMap<Declared, Map<string, Declared>>();

export function indexOfHint({ names, values }: JsonObject, property: string): number {
  const index = names.indexOf(property);
  const kind = values[index]?.kind;
  return kind === 'string' || kind === 'integer' || kind === 'boolean' || kind === 'decimal' ? index : -1;
}

/** Whether it looks like `["class.Name", value]`. */
export function isWrapped(node: JsonNode): boolean {
  const id = node.kind === 'array' && node.values.length === 2 ? node.values[0] : undefined;
  return id?.kind === 'string' && looksLikeId(id.text);
}

export function bearsHint(node: JsonNode, { property }: Hint): boolean {
  return node.kind === 'object' ? indexOfHint(node, property) >= 0 : isWrapped(node);
}

export class HintReader {
  constructor(private readonly reader: Reader) {}

  read(node: JsonNode, declared: Declared, hint: Hint): JavaValue {
    const { reader } = this;
    const { kind } = declared;
    if (hint.include === 'WRAPPER_OBJECT') {
      if (node.kind !== 'object' || node.names.length !== 1) return this.missing(node, declared, MISMATCH);
      reader.checkToken(node.values[0]!);
      return this.as(node.names[0]!, node.values[0]!, node, declared);
    }
    // Only a type that can be an object looks for its hint among properties.
    const isArrayOnly =
      kind === 'scalar' ||
      kind === 'enum' ||
      kind === 'array' ||
      kind === 'collection' ||
      (kind === 'time' && !declared.type.name.startsWith('java.time.'));
    if (node.kind === 'array' && !(hint.defaultImpl && hint.include !== 'WRAPPER_ARRAY')) {
      return this.wrapped(node.values, node, declared);
    }
    if (hint.include === 'WRAPPER_ARRAY' || isArrayOnly) return this.missing(node, declared, MISMATCH);
    const index = node.kind === 'object' ? indexOfHint(node, hint.property) : -1;
    const id = node.kind === 'object' ? node.values[index] : undefined;
    if (id && 'text' in id) return this.as(id.text, node, node, declared, hint.isVisible ? -1 : index);
    reader.checkSyntax(node);
    return this.missing(node, declared, BAD_ID);
  }

  /** Fails if the class is known to be gone. */
  requireClass(type: JavaType, node: JsonNode, exception: string): void {
    const { trail, mapper } = this.reader;
    const { name } = type.name === '[]' ? type.args[0]! : type;
    if (name.startsWith('java.') || mapper.classes.find(name)) return;
    const absence = mapper.classes.absence(
      name,
      node.kind === 'object' ? node.names.filter((one) => !one.startsWith('@')) : undefined,
    );
    if (!absence) return;
    const cause = absence.movedTo
      ? causes.classMoved({ name, moved: absence.movedTo.name })
      : causes.classMissing({ name });
    trail.fail(exception, cause, { className: name });
  }

  private wrapped(values: JsonNode[], node: JsonNode, declared: Declared): JavaValue {
    const { reader } = this;
    const [id, content, extra] = values;
    if (id) reader.checkToken(id);
    if (id?.kind === 'unsure') return this.missing(node, declared, undefined);
    const isId = id && 'text' in id && (id.kind === 'string' || !reader.mapper.isBefore(2, 14));
    if (!isId) return this.missing(node, declared, MISMATCH);
    if (content) reader.checkToken(content);
    const value = this.as(id.text, content ?? { kind: 'null', text: 'null' }, node, declared);
    if (extra) reader.checkToken(extra);
    return extra ? this.missing(node, declared, MISMATCH) : value;
  }

  /** Reads `content` as the class that `id` names. `skipped` is the index of the hint among its properties. */
  private as(id: string, content: JsonNode, whole: JsonNode, declared: Declared, skipped = -1): JavaValue {
    const actual = resolved.get(declared)?.get(id) ?? this.resolve(id, content, whole, declared);
    return 'mapper' in actual ? this.reader.unhinted(content, actual, skipped) : actual;
  }

  private resolve(id: string, content: JsonNode, whole: JsonNode, declared: Declared): Declared | JavaValue {
    const { reader } = this;
    const { trail, mapper } = reader;
    const type = typeOfId(id, declared);
    const defaultImpl = declared.hint!.defaultImpl;
    if (!type && defaultImpl) return declared.holding(defaultImpl);
    if (!mapper.isOn('FAIL_ON_INVALID_SUBTYPE') && (!type || mapper.classes.absence(type.name))) {
      trail.lose(type ? causes.classMissing({ name: type.name }) : this.missingCause(declared), {
        className: type?.name,
      });
      return NULL;
    }
    if (!type) return isNamed(declared) ? this.unknownName(whole, declared) : this.missing(whole, declared, BAD_ID);
    if (defaultImpl && mapper.classes.absence(type.name)) return declared.holding(defaultImpl);
    this.requireClass(type, content, BAD_ID);
    const names = {
      name: type.name.endsWith('[]') ? typeLabel(type) : type.name,
      class: type.args.length > 0 && type.name !== '[]' ? simpleName(type) : typeLabel(type),
      type: typeLabel(declared.type),
    };
    if (!fits(type, declared)) {
      trail.fail(BAD_ID, (trail.isAtRoot ? causes.otherRootClass : causes.notSubtype)(names), { className: type.name });
    }
    const allowed = isAllowed(id, type, declared);
    const isSecurity = mapper.facts.validator === 'spring-security';
    if (allowed === false) {
      trail.fail(
        isSecurity ? 'IllegalArgumentException' : BAD_ID,
        (isSecurity ? causes.notOnAllowList : causes.denied)(names),
        { className: type.name },
      );
    }
    const actual = declared.holding(type);
    if (allowed === undefined) trail.cannotFollow(t('It is not known whether the mapper allows {name}.', names));
    else if (actual.kind !== 'other') remember(declared, id, actual);
    return actual;
  }

  private unknownName(node: JsonNode, declared: Declared): JavaValue {
    const { reader } = this;
    const { mapper, view, type } = declared;
    const mayBeSealed = mapper.isJackson3 || view?.described.language === 'kotlin';
    if (mayBeSealed && !view?.annotations.some(({ name }) => name === 'JsonSubTypes')) {
      return reader.skip(node, t('The subclasses of a sealed class are not analyzed.'));
    }
    return reader.trail.fail(BAD_ID, causes.unknownName({ class: simpleName(type) }), { className: type.name });
  }

  private missing(node: JsonNode, declared: Declared, exception: string | undefined): JavaValue {
    const { reader } = this;
    const { hint, view } = declared;
    if (hint!.defaultImpl) return reader.unhinted(node, declared.holding(hint!.defaultImpl));
    if (node.kind === 'string' && !node.text.trim() && reader.mapper.isOn('ACCEPT_EMPTY_STRING_AS_NULL_OBJECT')) {
      return NULL;
    }
    const cause = view?.described.isValueClass
      ? causes.valueClassHint({ class: simpleName(declared.type) })
      : this.missingCause(declared);
    const written = reader.trail.isAtRoot && reader.origin && classOf(reader.origin.value);
    return reader.trail.fail(exception, cause, { className: written || declared.type.name });
  }

  /** At the top level, it matters whether a mapper like this one could have written the value. */
  private missingCause({ type }: Declared): Cause {
    const { trail, origin, stored, mapper, root } = this.reader;
    if (!trail.isAtRoot) return causes.missingHint({ type: typeLabel(type) });
    if (!origin) {
      const hasOwnHints = stored.format === 'json-typed' && stored.dialect === mapper.encoding.dialect;
      return hasOwnHints && !isWrapped(root) ? causes.noRootHint({}) : causes.noHint({});
    }
    const { encoding, typing = '', hasTyping } = origin.mapper;
    const name = classOf(origin.value) ?? OBJECT;
    const isSame =
      hasTyping === mapper.hasTyping &&
      encoding.dialect === mapper.encoding.dialect &&
      (origin.mapper.settings.hintProperty ?? '@class') === (mapper.settings.hintProperty ?? '@class');
    const names = {
      class: containerOf(name) ? name.replace(/.*\./, '') : simpleName({ name }),
      typing: typing === 'redisson' ? 'NON_FINAL' : typing,
    };
    if (!isSame) return causes.noHint({});
    if (containerOf(name) && isFinal(name, mapper)) return causes.finalContainerRoot(names);
    return origin.value.kind === 'object' && names.typing.startsWith('NON_FINAL') && isFinal(name, origin.mapper)
      ? causes.finalRoot(names)
      : causes.unhintedRoot(names);
  }
}

function fits(type: JavaType, { type: base, kind, mapper }: Declared): boolean {
  if (kind === 'any' && base.name !== 'java.lang.Number') return true;
  if (type.name.endsWith('[]') || base.name.endsWith('[]')) return kind === 'other' || type.name === base.name;
  return isSubtype(type.name, base.name, mapper.classes) !== false;
}

function remember(declared: Declared, id: string, actual: Declared): void {
  const ids = resolved.get(declared) ?? new Map<string, Declared>();
  if (ids.size < MAX_IDS) resolved.set(declared, ids.set(id, actual));
}
