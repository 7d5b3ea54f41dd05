// The parts of a description that Java, Lombok and Kotlin share.
import type { AnnotationDescription, AnnotationValue, Member, Modifier } from '../../model/class-description';
import { beforeLastDot, type JavaType } from '../../model/java-types';
import { constantText } from '../beans/constants';
import type { ProjectClass } from '../project/classes';
import { isPrimitive, KOTLIN_PRIMITIVES, knownType } from '../project/known-types';
import type { Project } from '../project/project';
import { dottedName, type Annotation, type Declaration, type Method, type Node, type TypeRef } from '../syntax/ir';
import { locate } from '../syntax/locations';

const MODIFIERS: readonly Modifier[] = ['public', 'protected', 'private', 'static', 'final', 'transient', 'abstract'];

/** Only these annotations say anything to a serializer, so only their constants are worth evaluating. */
const FOR_SERIALIZERS = /^(?:Json|JSON|Jackson|Type$|ConstructorProperties$|(?:One|Many)To)/;

export class Describer {
  readonly isKotlin: boolean;

  constructor(
    readonly owner: ProjectClass,
    readonly project: Project,
  ) {
    this.isKotlin = owner.unit.language === 'kotlin';
  }

  member(declaration: Declaration): Member {
    const { name, modifiers, annotations } = declaration;
    const isHidden = modifiers.includes('private') || modifiers.includes('protected');
    return {
      name,
      modifiers: MODIFIERS.filter((one) => modifiers.includes(one) || (one === 'public' && this.isKotlin && !isHidden)),
      annotations: this.annotations(annotations),
      location: this.owner.compiled ? undefined : locate({ unit: this.owner.unit, span: declaration }),
    };
  }

  /** The type of a field, a parameter or a result. */
  typeOf(reference: TypeRef | undefined, { modifiers }: Declaration, method?: Method): JavaType | undefined {
    if (!reference) return undefined;
    const isNullable = modifiers.includes('nullable');
    const type = this.resolve(reference, method);
    return this.isKotlin && !isNullable && KOTLIN_PRIMITIVES.includes(reference.name)
      ? { ...type, primitive: true }
      : type;
  }

  resolve(reference: TypeRef, method?: Method): JavaType {
    const [element] = reference.args;
    if (reference.name === '[]' && element) return { name: '[]', args: [this.resolve(element, method)] };
    const kotlinElement = this.isKotlin ? /^(\w+)Array$/.exec(reference.name)?.[1] : undefined;
    if (kotlinElement && KOTLIN_PRIMITIVES.includes(kotlinElement)) {
      return { name: '[]', args: [{ ...knownType(kotlinElement), primitive: true }] };
    }
    const type = this.project.classes.resolve(reference, this.owner, method);
    const bound =
      type.variable && !method?.typeParameters.includes(type.name) && this.owner.declaration.typeBounds?.[type.name];
    // Its arguments are left out, as in `T extends Comparable<T>` they never end.
    if (bound) return { ...type, args: [this.project.classes.resolve({ ...bound, args: [] }, this.owner)] };
    if (isPrimitive(reference.name)) return { ...type, primitive: true };
    const isGeneric = !type.variable && reference.args.length > 0 && type.args.length === reference.args.length;
    return isGeneric ? { ...type, args: reference.args.map((argument) => this.resolve(argument, method)) } : type;
  }

  annotations(annotations: readonly Annotation[]): AnnotationDescription[] {
    return annotations.map((annotation) => this.annotation(annotation));
  }

  private annotation({
    name,
    qualifier,
    args,
  }: Pick<Annotation, 'name' | 'qualifier' | 'args'>): AnnotationDescription {
    const imported = this.owner.unit.imports.find((one) => one.name === name);
    const values = Object.entries(args).map(([attribute, node]) => {
      const items =
        node.kind === 'array' ? node.items.flatMap((item) => (item.kind === 'array' ? item.items : item)) : [node];
      return [attribute, items.map((item) => this.value(item, FOR_SERIALIZERS.test(name)))] as const;
    });
    return {
      name,
      package: qualifier ?? (imported && beforeLastDot(imported.path)),
      values: Object.fromEntries(values),
    };
  }

  private value(node: Node, isEvaluated: boolean): AnnotationValue {
    if (node.kind === 'literal') return { kind: 'constant', text: node.value };
    if (node.kind === 'class-literal') return { kind: 'class', type: this.resolve(node.type) };
    if (node.kind === 'call' || node.kind === 'new') return { kind: 'annotation', annotation: this.nested(node) };
    const text = (isEvaluated ? constantText(node, this.owner, this.project) : undefined) ?? this.enumConstant(node);
    return text === undefined ? { kind: 'unknown' } : { kind: 'constant', text };
  }

  /** `JsonTypeInfo.Id.CLASS` is `CLASS`. Another library's constant would be taken for text, so it stays unknown. */
  private enumConstant(node: Node): string | undefined {
    const parts = dottedName(node)?.split('.') ?? [];
    const imported = this.owner.unit.imports.find(({ name }) => name === parts[0])?.path;
    const isOfSerializer = !imported || /jackson|fastjson|lombok|persistence/.test(imported);
    return isOfSerializer && /^[A-Z]/.test(parts.at(-1) ?? '') ? parts.at(-1) : undefined;
  }

  private nested(node: Extract<Node, { kind: 'call' | 'new' }>): AnnotationDescription {
    const name = (node.kind === 'call' ? node.name : node.type.name).replace(/.*\./, '');
    const attributes = node.args.map(
      (argument, index) => [node.argNames?.[index] ?? (index === 0 ? 'value' : 'name'), argument] as const,
    );
    return this.annotation({ name, args: Object.fromEntries(attributes) });
  }
}

export function withModifiers<Described extends Member>(member: Described, ...added: Modifier[]): Described {
  return { ...member, modifiers: [...new Set([...member.modifiers, ...added])] };
}
