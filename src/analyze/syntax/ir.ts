// The one tree that Java, Kotlin and Spring XML are lowered into. As in Kotlin, statements are expressions.

/** Offsets into the file's text, in UTF-16 code units. */
export interface Span {
  start: number;
  end: number;
}

/** A type as written. `?` is a wildcard and `[]` an array; each has its bound or element in `args`. */
export interface TypeRef {
  name: string;
  args: TypeRef[];
}

export type LiteralType = 'String' | 'Integer' | 'Long' | 'Double' | 'Boolean' | 'Character' | 'null';

export type NodeShape =
  | { kind: 'literal'; type: LiteralType; value: string }
  | { kind: 'name'; name: string }
  | { kind: 'this'; label?: string }
  | { kind: 'super' }
  | { kind: 'member'; target: Node; name: string }
  | {
      kind: 'call';
      target?: Node;
      name: string;
      nameSpan: Span;
      args: Node[];
      /** Kotlin's named arguments, by position. */
      argNames?: (string | undefined)[];
      typeArgs: TypeRef[];
      /** In a class file: the parameter and result types of the method that is meant. */
      descriptor?: string;
    }
  | {
      kind: 'new';
      type: TypeRef;
      args: Node[];
      argNames?: (string | undefined)[];
      body?: ClassDeclaration;
      descriptor?: string;
    }
  | { kind: 'assign'; target: Node; value: Node }
  | { kind: 'binary'; operator: string; left: Node; right: Node }
  | { kind: 'not'; value: Node }
  | { kind: 'cast'; type: TypeRef; value: Node; /** Kotlin's `as?`. */ safe?: boolean }
  | { kind: 'type-test'; value: Node; type?: TypeRef; binding?: string }
  | { kind: 'class-literal'; type: TypeRef }
  | { kind: 'lambda'; parameters: string[]; body: Node; /** What Kotlin's `this@label` names it by. */ label?: string }
  | { kind: 'method-reference'; target?: Node; name: string }
  | { kind: 'array'; items: Node[] }
  | {
      kind: 'block';
      statements: Node[];
      /** In Java: the block of a `yield` or of a switch's arrow, which gives a value. */ isValue?: boolean;
    }
  | { kind: 'local'; name: string; type?: TypeRef; value?: Node }
  | { kind: 'if'; condition: Node; then: Node; otherwise?: Node }
  /** A `switch` or `when`. An arm with no labels is the default. */
  | { kind: 'switch'; subject?: Node; arms: { labels: Node[]; body: Node }[] }
  | { kind: 'loop'; variable?: { name: string; type?: TypeRef }; over?: Node; body: Node }
  | { kind: 'try'; body: Node; handlers: Node[] }
  | { kind: 'return'; value?: Node }
  | { kind: 'throw' }
  /** XML's `ref`. */
  | { kind: 'bean-reference'; name: string }
  /** Anything else: its parts are evaluated, and its value is unknown. */
  | { kind: 'opaque'; parts: Node[] };

export type Node = NodeShape & Span;
export type NodeOf<Kind extends Node['kind']> = Extract<Node, { kind: Kind }>;

export interface Annotation extends Span {
  /** The simple name. */
  name: string;
  /** The package, if the name is written with it. */
  qualifier?: string;
  /** Kotlin's use-site target, such as `get` in `@get:JsonIgnore`. */
  target?: string;
  args: Record<string, Node>;
}

/** The span is that of the name. */
export interface Declaration extends Span {
  name: string;
  annotations: Annotation[];
  /** Java's keywords. Kotlin's defaults are spelt out, so a `val` is `final`. */
  modifiers: string[];
}

export interface Variable extends Declaration {
  type?: TypeRef;
  /** A field's initializer or a parameter's default. */
  value?: Node;
}

export interface Method extends Declaration {
  typeParameters: string[];
  parameters: Variable[];
  /** The receiver type of a Kotlin extension function. */
  receiver?: TypeRef;
  returns?: TypeRef;
  /** Reading it may parse it. `bodySpanOf` tells whether and where there is one without that. */
  body?: Node;
  bodySpan?: Span;
  /** What generates a constructor that the source does not spell out: `record`, or one of Lombok's annotations. */
  generatedBy?: string;
  /** Kotlin's primary constructor. */
  isPrimary?: boolean;
  /** A constructor's call to another. */
  delegation?: { target: 'this' | 'super'; args: Node[]; argNames?: (string | undefined)[]; descriptor?: string };
  /** In a class file: its parameter and result types, by which calls name it. */
  descriptor?: string;
}

export interface ClassDeclaration extends Declaration {
  kind: 'class' | 'interface' | 'enum' | 'record' | 'object';
  typeParameters: string[];
  /** The first bound of each type parameter that has one. */
  typeBounds?: Record<string, TypeRef | undefined>;
  /** Where a further interface would be written. */
  headerEnd: number;
  superclass?: TypeRef;
  interfaces: TypeRef[];
  fields: Variable[];
  methods: Method[];
  constructors: Method[];
  /** Initializer blocks, as methods. */
  initializers: Method[];
  enumConstants: (Span & {
    name: string;
    annotations: Annotation[];
    args: Node[];
    body?: ClassDeclaration;
    /** In a class file: the class that holds its body. */ bodyClass?: string;
  })[];
  classes: ClassDeclaration[];
}

export interface Import extends Span {
  /** The qualified name, without any `.*`. */
  path: string;
  /** The name that it brings into scope, or `*`. */
  name: string;
}

export type SourceLanguage = 'java' | 'kotlin' | 'xml';

export interface Unit {
  file: string;
  /** A class file has no text, and its spans are offsets into its bytes. */
  language: SourceLanguage | 'class';
  text: string;
  lineStarts: number[];
  package: string;
  /** Where the package declaration ends, or 0. */
  packageEnd: number;
  imports: Import[];
  classes: ClassDeclaration[];
  /** Kotlin's `typealias` declarations. */
  aliases: Map<string, TypeRef>;
  comments: Span[];
}

/** What lowering a syntax tree adds to a unit. */
export type Declarations = Pick<Unit, 'classes' | 'aliases'>;

/** The class that holds a Kotlin file's top-level members, or an XML file's beans. */
export const FILE_CLASS = '<file>';

export function emptyClass(name: string, span: Span, kind: ClassDeclaration['kind'] = 'class'): ClassDeclaration {
  return {
    ...declared(name, span),
    kind,
    headerEnd: span.end,
    typeParameters: [],
    interfaces: [],
    fields: [],
    methods: [],
    constructors: [],
    initializers: [],
    enumConstants: [],
    classes: [],
  };
}

/** The anonymous subclass that holds the body of an enum constant. */
export function constantClass({ name }: ClassDeclaration, span: Span): ClassDeclaration {
  return { ...emptyClass('', span), superclass: { name, args: [] } };
}

export function emptyMethod(name: string, span: Span): Method {
  return { ...declared(name, span), typeParameters: [], parameters: [] };
}

export function declared(name: string, { start, end }: Span): Declaration {
  return { name, start, end, annotations: [], modifiers: [] };
}

export function annotation(written: string, args: Annotation['args'], { start, end }: Span): Annotation {
  const dot = written.lastIndexOf('.');
  return { name: written.slice(dot + 1), ...(dot > 0 && { qualifier: written.slice(0, dot) }), args, start, end };
}

/** `this.name = name`, as generated constructors do for each parameter. */
export function fieldAssignment({ name, start, end }: Variable): Node {
  const target: Node = { kind: 'member', target: { kind: 'this', start, end }, name, start, end };
  return { kind: 'assign', target, value: { kind: 'name', name, start, end }, start, end };
}

export function bodySpanOf(method: Method): Span | undefined {
  return method.bodySpan ?? method.body;
}

export function annotationOf(declaration: Declaration, ...names: string[]): Annotation | undefined {
  return declaration.annotations.find(({ name }) => names.includes(name));
}

/** The elements of the first of these attributes that is present, whether it is written as one value or an array. */
export function attributeOf(annotation: Annotation | undefined, ...names: string[]): Node[] {
  const value = names.map((name) => annotation?.args[name]).find(Boolean);
  if (!value) return [];
  return value.kind === 'array' ? value.items : [value];
}

/** `a.b.c` for a chain of plain names. */
export function dottedName(node: Node): string | undefined {
  if (node.kind === 'name') return node.name;
  if (node.kind !== 'member') return undefined;
  const target = dottedName(node.target);
  return target && `${target}.${node.name}`;
}
