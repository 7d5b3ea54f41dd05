// What an accessor or a constructor does with the fields of its object.
import type { ProjectClass } from '../project/classes';
import type { Project } from '../project/project';
import type { ClassDeclaration, Method, Node } from '../syntax/ir';
import { someNode } from '../syntax/walk';

const MAX_DELEGATIONS = 8;

/** Calls that leave their receiver as it is. */
const READS_ONLY =
  /^(?:get|is|trim$|strip$|substring$|replace|split$|format|to[A-Z]|size$|length$|equals|hashCode$|contains|stream$|name$|ordinal$|compareTo$)/;

export interface Effects {
  /** For each parameter, the field that gets it as it is. */
  assignsTo: (string | undefined)[];
  returnsField?: string;
  /** What its `return` statements give, with each local replaced by its initializer. */
  results: Node[];
  mayChange: string[] | 'any';
}

export function effectsOf(method: Method, owner: ProjectClass, project: Project, depth = 0): Effects {
  const body = new Body(method, owner, project);
  if (method.delegation) {
    body.delegate(method.delegation.target === 'this' ? owner : superclassOf(owner, project), method.delegation, depth);
  }
  const statements = method.body?.kind === 'block' ? method.body.statements : method.body ? [method.body] : [];
  for (const statement of statements) body.follow(statement, depth);
  return body.effects();
}

/** A jar's class looks for its superclass only in that jar, as it may be on the class path of any module. */
function superclassOf(owner: ProjectClass, { classes, compiled, modules }: Project): ProjectClass | undefined {
  const type = classes.superclassOf(owner);
  if (!type || type.name.startsWith('java.')) return undefined;
  const { file } = owner.unit;
  return owner.compiled
    ? compiled.beside(file, type.name)
    : (classes.of(type) ?? compiled.find(type.name, modules.of(file).directory));
}

function withSuperclasses(owner: ProjectClass, project: Project): ClassDeclaration[] {
  const chain = new Set([owner]);
  for (const one of chain) chain.add(superclassOf(one, project) ?? one);
  return [...chain].map(({ declaration }) => declaration);
}

class Body {
  private readonly fields: ReadonlySet<string>;
  /** The parameter or field whose value each local or parameter still holds. */
  private readonly holds = new Map<string, { parameter: number } | { field: string } | undefined>();
  private readonly assigned = new Map<string, number>();
  private readonly changed = new Set<string>();
  private readonly initializers = new Map<string, Node | undefined>();
  private readonly results: Node[] = [];
  private changesAny = false;
  private returned: (string | undefined)[] = [];

  constructor(
    private readonly method: Method,
    private readonly owner: ProjectClass,
    private readonly project: Project,
  ) {
    const all = withSuperclasses(owner, project).flatMap(({ fields }) => fields);
    this.fields = new Set(all.filter(({ modifiers }) => !modifiers.includes('static')).map(({ name }) => name));
    method.parameters.forEach(({ name }, parameter) => this.holds.set(name, { parameter }));
  }

  effects(): Effects {
    const assignsTo = this.method.parameters.map(
      (_, index) =>
        [...this.assigned].find(([field, parameter]) => parameter === index && !this.changed.has(field))?.[0],
    );
    const others = [...this.assigned.keys()].filter((field) => !assignsTo.includes(field));
    return {
      assignsTo,
      results: this.results,
      returnsField: new Set(this.returned).size === 1 ? this.returned[0] : undefined,
      mayChange: this.changesAny ? 'any' : [...new Set([...this.changed, ...others])],
    };
  }

  /** A statement that always runs. */
  follow(statement: Node, depth: number): void {
    const field = statement.kind === 'assign' ? this.fieldNamedBy(statement.target) : undefined;
    const parameter = statement.kind === 'assign' ? this.parameterIn(statement.value) : undefined;
    const made = statement.kind === 'return' && this.method.modifiers.includes('static') ? statement.value : undefined;
    if (field && parameter !== undefined) {
      this.assigned.set(field, parameter);
    } else if (made?.kind === 'new' && [this.owner.declaration.name, this.owner.name].includes(made.type.name)) {
      this.delegate(this.owner, made, depth);
    } else {
      const source = statement.kind === 'assign' ? this.sourceOf(statement.value) : undefined;
      this.scan(statement);
      // A class file declares its locals first, and assigns them later.
      if (statement.kind === 'assign' && statement.target.kind === 'name' && this.holds.has(statement.target.name)) {
        this.holds.set(statement.target.name, source);
      }
      if (statement.kind === 'local') this.holds.set(statement.name, statement.value && this.sourceOf(statement.value));
    }
  }

  delegate(
    target: ProjectClass | undefined,
    { args, argNames, descriptor }: Omit<NonNullable<Method['delegation']>, 'target'>,
    depth: number,
  ): void {
    const [only, other] =
      target?.declaration.constructors.filter(
        (one) =>
          one !== this.method &&
          one.parameters.length === args.length &&
          (!descriptor || one.descriptor === descriptor),
      ) ?? [];
    if (!only || other || depth >= MAX_DELEGATIONS || argNames?.some(Boolean)) {
      this.changesAny ||= args.length > 0;
      return;
    }
    const { assignsTo, mayChange } = effectsOf(only, target!, this.project, depth + 1);
    assignsTo.forEach((field, index) => {
      const parameter = this.parameterIn(args[index]!);
      if (field && parameter !== undefined) this.assigned.set(field, parameter);
      else if (field) this.changed.add(field);
    });
    if (mayChange === 'any') this.changesAny = true;
    else for (const field of mayChange) this.changed.add(field);
  }

  private scan(statement: Node): void {
    const isStatic = this.method.modifiers.includes('static');
    someNode(statement, (node) => {
      if (node.kind === 'return') {
        const source = node.value && this.sourceOf(node.value);
        this.returned.push(source && 'field' in source ? source.field : undefined);
        this.changesAny ||= isStatic;
        if (node.value) {
          this.results.push((node.value.kind === 'name' && this.initializers.get(node.value.name)) || node.value);
        }
      } else if (node.kind === 'local') {
        this.initializers.set(node.name, node.value);
      } else if (node.kind === 'assign') {
        const field = this.fieldNamedBy(node.target);
        if (node.target.kind === 'name') this.initializers.delete(node.target.name);
        if (field) this.changed.add(field);
        else if (node.target.kind === 'name' && this.holds.has(node.target.name)) {
          this.holds.set(node.target.name, undefined);
        }
      } else if (node.kind === 'call' && !READS_ONLY.test(node.name)) {
        const field = node.target && this.fieldNamedBy(node.target);
        if (field) this.changed.add(field);
        const isOwn = node.target
          ? node.target.kind === 'this' || node.target.kind === 'super'
          : this.declares(node.name);
        this.changesAny ||= isOwn || node.args.some(({ kind }) => kind === 'this');
      }
      return false;
    });
  }

  /** Lombok's setters are not among the declared methods. */
  private declares(name: string): boolean {
    const isInstance = (method: Method): boolean => method.name === name && !method.modifiers.includes('static');
    return (
      /^set[A-Z]/.test(name) ||
      withSuperclasses(this.owner, this.project).some(({ methods }) => methods.some(isInstance))
    );
  }

  private sourceOf(node: Node): { parameter: number } | { field: string } | undefined {
    if (node.kind === 'call' && node.name === 'requireNonNull' && node.args[0]) return this.sourceOf(node.args[0]);
    if (node.kind === 'cast') return this.sourceOf(node.value);
    const field = this.fieldNamedBy(node);
    return field ? { field } : node.kind === 'name' ? this.holds.get(node.name) : undefined;
  }

  private parameterIn(node: Node): number | undefined {
    const source = this.sourceOf(node);
    return source && 'parameter' in source ? source.parameter : undefined;
  }

  private fieldNamedBy(node: Node): string | undefined {
    const isOwn =
      node.kind === 'member'
        ? node.target.kind === 'this' || node.target.kind === 'super'
        : node.kind === 'name' && !this.holds.has(node.name);
    return isOwn && 'name' in node && node.name !== undefined && this.fields.has(node.name) ? node.name : undefined;
  }
}
