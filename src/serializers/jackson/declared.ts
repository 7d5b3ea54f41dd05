// A place in a value, as Jackson knows it before it sees what is there: by its type and its annotations.
import { t } from '../../language/messages';
import { erasedName, simpleName, type JavaType } from '../../model/java-types';
import { describe, hierarchyOf, OBJECT_TYPE } from '../classes';
import { BYTES, containerOf, OBJECT, SCALAR_SAMPLES } from '../jdk-types';
import { classIn, find, NONE, textOf, type Annotations, type Direction } from './annotations';
import { typeKey, viewOf, type ClassView } from './class-view';
import { hintOf, type Hint } from './hints';
import type { Handler, Mapper } from './mapper';
import type { TimeFormat } from './time-patterns';

/** `any` is read as whatever the JSON suggests. `other` is a class that is not described. */
export type Kind = 'any' | 'scalar' | 'time' | 'enum' | 'array' | 'collection' | 'map' | 'optional' | 'bean' | 'other';

const MAX_SUBTYPES = 2000;
const ANY = new Set([OBJECT, 'java.io.Serializable', 'java.lang.Number']);
const TIMES = /^java\.(?:time\.\w+|util\.Date|sql\.Timestamp)$/;
/** The handlers of Jackson's own that the model follows. */
const KNOWN_HANDLERS =
  /^(?:ToStringSerializer|NullValueSerializer|(?:Local(?:Date|Time|DateTime)|Instant|Duration|YearMonth|Date)(?:S|Des)erializer)$/;

export function declaredAs(
  type: JavaType | undefined,
  direction: Direction,
  mapper: Mapper,
  annotations = NONE,
): Declared {
  const resolved = type ? withoutVariables(type) : { name: '?', args: [] };
  if (annotations.length > 0) return new Declared(resolved, direction, mapper, annotations);
  return mapper.remember(
    declaredAs,
    `${direction} ${typeKey(resolved)}`,
    () => new Declared(resolved, direction, mapper, NONE),
  );
}

function withoutVariables(type: JavaType): JavaType {
  if (type.variable) return type.args[0] ? withoutVariables(type.args[0]) : OBJECT_TYPE;
  if (type.name === '[]' && erasedName(type) === BYTES) return { name: BYTES, args: [] };
  return type.args.length === 0 ? type : { ...type, args: type.args.map(withoutVariables) };
}

export class Declared {
  readonly type: JavaType;
  readonly kind: Kind;
  readonly view?: ClassView;
  /** The class hint that is written and expected here. */
  readonly hint?: Hint;
  /** A handler of Jackson's own that the code chose. */
  readonly handler?: Handler;
  /** Why what is here cannot be followed. */
  readonly opaque?: string;
  readonly format: TimeFormat;
  private readonly parts: Declared[] = [];
  private readonly subtypes = new Map<string, Declared>();

  constructor(
    type: JavaType,
    readonly direction: Direction,
    readonly mapper: Mapper,
    /** Those of the property. */
    readonly annotations: Annotations,
  ) {
    const name = direction === 'write' ? 'JsonSerialize' : 'JsonDeserialize';
    const custom = find(annotations, name) ?? find(viewOf(type, mapper)?.annotations ?? NONE, name);
    const narrower = direction === 'read' ? classIn(custom, 'as') : undefined;
    this.type = narrower ? { name: narrower.name, args: type.args } : type;
    this.view = viewOf(this.type, mapper);
    this.kind = kindOf(this.type.name, this.view);
    this.hint = hintOf(this);

    const using = classIn(custom, 'using');
    const handler = using
      ? { type: type.name, direction, by: simpleName(using), own: !!using.file }
      : this.registeredHandler();
    const isKnown = handler && !handler.own && KNOWN_HANDLERS.test(handler.by ?? '');
    const hasMore = Object.keys(custom?.values ?? {}).some(
      (attribute) => attribute !== 'using' && !(narrower && attribute === 'as'),
    );
    this.handler = isKnown ? handler : undefined;
    this.format = formatOf([...annotations, ...(this.view?.annotations ?? NONE)], this.handler);
    if (handler && !isKnown) {
      this.opaque = handler.by
        ? t('What {handler} does is not analyzed.', { handler: handler.by })
        : t("What the project's own Jackson serializer or deserializer does is not analyzed.");
    } else if (hasMore || find(annotations, 'JsonRawValue')) {
      this.opaque = t('@{annotation} is not analyzed.', { annotation: hasMore ? name : 'JsonRawValue' });
    } else if (this.view && this.format.shape === (this.isContainer ? 'OBJECT' : 'ARRAY')) {
      this.opaque = t('The shape that @JsonFormat gives {name} is not analyzed.', { name: simpleName(type) });
    } else this.opaque = this.view?.opaque ?? this.hint?.opaque;
  }

  get isContainer(): boolean {
    return this.kind === 'array' || this.kind === 'collection' || this.kind === 'map' || this.kind === 'optional';
  }

  /** The place of an element, or of a value in a map. A property's annotations are meant for these. */
  get content(): Declared {
    const type = (this.view?.container ?? this.type).args[this.kind === 'map' ? 1 : 0] ?? OBJECT_TYPE;
    return (this.parts[0] ??= declaredAs(type, this.direction, this.mapper, this.annotationsForContent()));
  }

  get key(): Declared {
    return (this.parts[1] ??= declaredAs(
      (this.view?.container ?? this.type).args[0] ?? OBJECT_TYPE,
      this.direction,
      this.mapper,
    ));
  }

  /** The same place, once the class of what is there is known. It keeps the type arguments that were declared. */
  holding(type: JavaType): Declared {
    if (type.name === this.type.name && type.args.length === 0) return this;
    const key = typeKey(type);
    let subtype = this.subtypes.get(key);
    if (!subtype) {
      const args = type.args.length > 0 ? type.args : this.argumentsFor(type.name);
      const annotations =
        this.kind === 'any' ? NONE : this.annotations.filter(({ name }) => name !== 'JsonDeserialize');
      subtype = declaredAs({ ...type, args }, this.direction, this.mapper, annotations);
      if (this.subtypes.size < MAX_SUBTYPES) this.subtypes.set(key, subtype);
    }
    return subtype;
  }

  private argumentsFor(name: string): JavaType[] {
    const { type, mapper } = this;
    const variables = describe(name, mapper.classes)?.typeParameters;
    if (!variables) return this.isContainer ? type.args : [];
    if (variables.length === 0 || type.args.length === 0) return [];
    const open = variables.map((variable): JavaType => ({ name: variable, args: [], variable: true }));
    const level = hierarchyOf({ name, args: open }, mapper.classes).levels.find(
      ({ described }) => described.name === type.name,
    );
    const passed = level ? [...level.bindings.values()] : open;
    return variables.map((variable) => type.args[passed.findIndex((one) => one?.name === variable)] ?? OBJECT_TYPE);
  }

  private annotationsForContent(): Annotations {
    return this.annotations.filter(({ name }) =>
      /^Json(?:TypeInfo|SubTypes|Format|IgnoreProperties|IdentityInfo)$/.test(name),
    );
  }

  /** A serializer also serves the classes below its own. */
  private registeredHandler(): Handler | undefined {
    const { type, view, direction, mapper } = this;
    const above =
      direction === 'write' ? [...(view?.lineage ?? []), ...(this.kind === 'enum' ? ['java.lang.Enum'] : [])] : [];
    return [erasedName(type), ...above].map((name) => mapper.handlerFor(name, direction)).find(Boolean);
  }
}

function kindOf(name: string, view: ClassView | undefined): Kind {
  if (view?.container) return kindOf(view.container.name, undefined);
  if (view) return view.described.kind === 'enum' ? 'enum' : 'bean';
  if (ANY.has(name)) return 'any';
  if (name === '[]') return 'array';
  if (name === 'java.util.Optional') return 'optional';
  if (TIMES.test(name)) return 'time';
  if (SCALAR_SAMPLES.has(name)) return 'scalar';
  const family = containerOf(name)?.family;
  return family === 'map' ? 'map' : family ? 'collection' : 'other';
}

function formatOf(annotations: Annotations, handler: Handler | undefined): TimeFormat {
  const format = find(annotations, 'JsonFormat');
  return {
    pattern: textOf(format, 'pattern') ?? handler?.pattern,
    zone: textOf(format, 'timezone'),
    shape: textOf(format, 'shape'),
  };
}
