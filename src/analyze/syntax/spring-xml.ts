import { parseXml, XmlComment, XmlElement } from '@rgrove/parse-xml';
import { capitalized } from '../../util/text';
import { emptyClass, emptyMethod, FILE_CLASS } from './ir';
import type { Annotation, Method, Node, Span, TypeRef, Unit } from './ir';
import type { FileHeader } from './file-header';
import type { Declarations } from './ir';

/** The local that holds a bean while its properties are set. */
const BEAN = '<bean>';

/** The root element, with offsets. Throws where the text is not well-formed. */
export function parseXmlRoot(text: string): XmlElement | null {
  return parseXml(text, { includeOffsets: true, preserveComments: true, ignoreUndefinedEntities: true }).root;
}

export function elementsOf(parent: XmlElement | undefined, ...names: string[]): XmlElement[] {
  const elements = parent?.children.filter((node) => node instanceof XmlElement) ?? [];
  return names.length === 0 ? elements : elements.filter((element) => names.includes(localName(element)));
}

function localName({ name }: XmlElement): string {
  return name.slice(name.indexOf(':') + 1);
}

/** Lowers each `<bean>` into the `@Bean` method that would build the same object. */
export function lowerSpringXml(text: string): FileHeader & Declarations & Pick<Unit, 'comments'> {
  const root = parseXmlRoot(text);
  const owner = emptyClass(FILE_CLASS, { start: 0, end: 0 }, 'object');
  const comments: Span[] = [];
  if (root && localName(root) === 'beans') {
    const listeners = elementsOf(root, 'listener-container')
      .filter((container) => isInRedisNamespace(container, root))
      .flatMap((container) => elementsOf(container, 'listener'));
    owner.methods = [...new BeanFile(text, root).methods(), ...listeners.map(listenerBean)];
    const collect = (element: XmlElement): void => {
      comments.push(...element.children.filter((node) => node instanceof XmlComment));
      elementsOf(element).forEach(collect);
    };
    collect(root);
    for (const element of elementsOf(root).filter(({ name }) => name === 'cache:annotation-driven')) {
      owner.annotations.push({ name: 'EnableCaching', args: {}, ...tagSpan(element) });
    }
  }
  return { package: '', packageEnd: 0, imports: [], classes: [owner], aliases: new Map(), comments };
}

function tagSpan({ start, name }: XmlElement): Span {
  return { start, end: start + name.length + 1 };
}

function typeNamed(name: string): TypeRef {
  return { name: name.trim().replaceAll('$', '.'), args: [] };
}

function textNode(value: string, { start, end }: Span): Node {
  return { kind: 'literal', type: 'String', value, start, end };
}

function callNode(target: Node, name: string, args: Node[], { start, end }: Span): Node {
  return { kind: 'call', target, name, nameSpan: { start, end }, args, typeArgs: [], start, end };
}

/** JMS and AMQP have elements of the same names. */
function isInRedisNamespace({ name, attributes }: XmlElement, root: XmlElement): boolean {
  const binding = name.includes(':') ? `xmlns:${name.slice(0, name.indexOf(':'))}` : 'xmlns';
  return !!(attributes[binding] ?? root.attributes[binding])?.endsWith('/schema/redis');
}

/** `<redis:listener>` stands for an adapter that is added to its container. */
function listenerBean(element: XmlElement): Method {
  const span = tagSpan(element);
  const { ref = '', method = 'handleMessage', serializer, topic = '' } = element.attributes;
  const created = (type: string, ...args: Node[]): Node => ({
    kind: 'new',
    type: typeNamed(`org.springframework.data.redis.listener.${type}`),
    args,
    ...span,
  });
  const reference = (name: string): Node => ({ kind: 'bean-reference', name, ...span });
  const self: Node = { kind: 'name', name: BEAN, ...span };
  const adapter = created('adapter.MessageListenerAdapter', reference(ref), textNode(method, span));
  const topics = topic.includes('${') ? [] : topic.split(/\s+/).filter(Boolean);
  const container = created('RedisMessageListenerContainer');
  const statements: Node[] = [
    { kind: 'local', name: BEAN, value: adapter, ...span },
    ...(serializer ? [callNode(self, 'setSerializer', [reference(serializer)], span)] : []),
    ...topics.map((name) =>
      callNode(container, 'addMessageListener', [self, created('PatternTopic', textNode(name, span))], span),
    ),
    { kind: 'return', value: self, ...span },
  ];
  return {
    ...emptyMethod(`${ref}.${method}`, span),
    annotations: [{ name: 'Bean', args: {}, ...span }],
    returns: typeNamed('org.springframework.data.redis.listener.adapter.MessageListenerAdapter'),
    body: { kind: 'block', statements, ...span },
  };
}

class BeanFile {
  private readonly beans: { element: XmlElement; inProfile: boolean }[] = [];

  constructor(
    private readonly text: string,
    private readonly root: XmlElement,
  ) {
    const collect = (block: XmlElement, inProfile: boolean): void => {
      for (const element of elementsOf(block, 'bean')) this.beans.push({ element, inProfile });
      for (const nested of elementsOf(block, 'beans')) collect(nested, inProfile || !!nested.attributes.profile);
    };
    collect(root, !!root.attributes.profile);
  }

  methods(): Method[] {
    return this.beans
      .filter(({ element }) => element.attributes.abstract !== 'true')
      .map(({ element, inProfile }) => {
        const span = tagSpan(element);
        const className = this.className(element) ?? '?';
        const names = this.namesOf(element);
        const annotation = (name: string, args = {}): Annotation => ({ name, args, ...span });
        const items = names.map((name) => textNode(name, span));
        const annotations = [annotation('Bean', { name: { kind: 'array', items, ...span } })];
        if (element.attributes.primary === 'true') annotations.push(annotation('Primary'));
        const { scope } = element.attributes;
        if (scope) annotations.push(annotation('Scope', { value: textNode(scope, span) }));
        if (inProfile) annotations.push(annotation('Profile'));
        return {
          ...emptyMethod(names[0] ?? className.slice(className.lastIndexOf('.') + 1), span),
          annotations,
          returns: typeNamed(className),
          body: { kind: 'return', value: this.bean(element), ...span },
        };
      });
  }

  private namesOf({ attributes }: XmlElement): string[] {
    const names = `${attributes.id ?? ''} ${attributes.name ?? ''}`.split(/[\s,;]+/).filter(Boolean);
    const aliases = elementsOf(this.root, 'alias').filter((alias) => names.includes(alias.attributes.name ?? ''));
    return [...names, ...aliases.flatMap((alias) => alias.attributes.alias ?? [])];
  }

  /** The bean after its parents in this file, outermost first. */
  private lineage(element: XmlElement): XmlElement[] {
    const lineage = [element];
    for (;;) {
      const name = lineage[0]!.attributes.parent;
      const parent = name && this.beans.find((bean) => this.namesOf(bean.element).includes(name))?.element;
      if (!parent || lineage.includes(parent)) return lineage;
      lineage.unshift(parent);
    }
  }

  private className(element: XmlElement): string | undefined {
    return this.lineage(element).findLast(({ attributes }) => attributes.class)?.attributes.class;
  }

  private bean(element: XmlElement): Node {
    const span = { start: element.start, end: element.end };
    const lineage = this.lineage(element);
    const self: Node = { kind: 'name', name: BEAN, ...span };
    const statements: Node[] = [{ kind: 'local', name: BEAN, value: this.creation(element), ...span }];
    // A parent in another file may set anything.
    if (lineage[0]!.attributes.parent) {
      statements.push(callNode({ kind: 'opaque', parts: [], ...span }, 'parent', [self], span));
    }
    for (const { name, value, place } of lineage.flatMap((bean) => this.properties(bean))) {
      statements.push(callNode(self, `set${capitalized(name)}`, [value], place));
    }
    return { kind: 'block', statements: [...statements, self], ...span };
  }

  private creation(element: XmlElement): Node {
    const span = tagSpan(element);
    const { 'factory-method': method, 'factory-bean': factory } = element.attributes;
    const type = typeNamed(this.className(element) ?? '?');
    const given = this.lineage(element).flatMap((bean) => [
      // `c:_0` gives a position, not a name.
      ...this.shorthands(bean, 'c').map(({ name, value }) => ({ name: /^_\d/.test(name) ? undefined : name, value })),
      ...elementsOf(bean, 'constructor-arg')
        .sort((a, b) => Number(a.attributes.index ?? 0) - Number(b.attributes.index ?? 0))
        .map((argument) => ({ name: argument.attributes.name, value: this.valueIn(argument) })),
    ]);
    const args = given.map(({ value }) => value);
    const argNames = given.every(({ name }) => name) ? given.map(({ name }) => name) : undefined;
    if (!method) return { kind: 'new', type, args, argNames, ...span };
    const target: Node = factory
      ? { kind: 'bean-reference', name: factory, ...span }
      : { kind: 'name', name: type.name, ...span };
    return callNode(target, method, args, span);
  }

  private properties(bean: XmlElement): Property[] {
    const elements = elementsOf(bean, 'property').map((property) => ({
      name: property.attributes.name ?? '',
      value: this.valueIn(property),
      place: { start: property.start, end: property.end },
    }));
    return [...this.shorthands(bean, 'p'), ...elements];
  }

  /** Attributes of the `p:` or `c:` namespace, under whatever prefix the file binds it to. */
  private shorthands(bean: XmlElement, namespace: 'p' | 'c'): Property[] {
    const binding = Object.entries(this.root.attributes).find(([, uri]) => uri.endsWith(`/schema/${namespace}`));
    const prefix = `${binding?.[0].slice('xmlns:'.length) ?? namespace}:`;
    return Object.entries(bean.attributes)
      .filter(([attribute]) => attribute.startsWith(prefix))
      .map(([attribute, text]) => {
        const start = this.text.indexOf(attribute, bean.start);
        const place = { start, end: start + attribute.length };
        const name = attribute
          .slice(prefix.length)
          .replace(/-ref$/, '')
          .replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
        const value: Node = attribute.endsWith('-ref')
          ? { kind: 'bean-reference', name: text, ...place }
          : this.literal(text, place);
        return { name, value, place };
      });
  }

  private literal(text: string, span: Span): Node {
    const reference = /^#\{@?(\w+)\}$/.exec(text)?.[1];
    if (reference) return { kind: 'bean-reference', name: reference, ...span };
    if (text.includes('${') || text.includes('#{')) return { kind: 'opaque', parts: [], ...span };
    return text === 'true' || text === 'false'
      ? { kind: 'literal', type: 'Boolean', value: text, ...span }
      : textNode(text, span);
  }

  private valueIn(holder: XmlElement): Node {
    const span = tagSpan(holder);
    const { value, ref = holder.attributes['value-ref'] } = holder.attributes;
    if (ref !== undefined) return { kind: 'bean-reference', name: ref, ...span };
    if (value !== undefined) return this.literal(value, span);
    const inner = elementsOf(holder).find((element) => localName(element) !== 'description');
    return inner ? this.value(inner) : { kind: 'opaque', parts: [], ...span };
  }

  private value(element: XmlElement): Node {
    const span = tagSpan(element);
    switch (localName(element)) {
      case 'bean':
        return this.bean(element);
      case 'ref':
        return { kind: 'bean-reference', name: element.attributes.bean ?? element.attributes.local ?? '', ...span };
      case 'value':
        return this.literal(element.text.trim(), span);
      case 'null':
        return { kind: 'literal', type: 'null', value: 'null', ...span };
      case 'constant': {
        const path = element.attributes['static-field'] ?? '';
        const dot = path.lastIndexOf('.');
        return {
          kind: 'member',
          target: { kind: 'name', name: typeNamed(path.slice(0, dot)).name, ...span },
          name: path.slice(dot + 1),
          ...span,
        };
      }
      case 'list':
      case 'set':
      case 'array':
        return { kind: 'array', items: elementsOf(element).map((item) => this.value(item)), ...span };
      default:
        return { kind: 'opaque', parts: [], ...span };
    }
  }
}

interface Property {
  name: string;
  value: Node;
  place: Span;
}
