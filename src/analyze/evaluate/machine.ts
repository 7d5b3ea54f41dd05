import type { JavaType } from '../../model/java-types';
import type { ProjectClass } from '../project/classes';
import type { Versions } from '../project/library-versions';
import type { Module } from '../project/modules';
import type { Project } from '../project/project';
import { bodySpanOf, emptyMethod, type Declaration, type Method, type Span, type Variable } from '../syntax/ir';
import { Heap } from './heap';
import type { Target } from './invocation';
import type { Library } from './model';
import { memberId, type Root, type Scope } from './scope';
import { presentOptions, unknown, type Instance, type Value } from './values';

/** Roots start others on first need, as beans do; this bounds such a chain. */
const MAX_NESTED_ROOTS = 24;

/** Spring's part in an evaluation. */
export interface Container {
  /** The module of each application that the code runs in. */
  readonly modules: readonly Module[];
  /** The classes of jars that those applications register. */
  jarClasses(): ProjectClass[];
  /** What Spring passes to a field, or to a parameter of `method`. */
  inject(point: Variable, method: Method | undefined, scope: Scope): Value;
  /** What `getBean` or an XML `ref` gives. */
  lookUp(wanted: { name?: string; type?: JavaType }, scope: Scope): Value;
  /** Whether Spring calls this method or constructor, and so supplies its arguments. */
  calls(method: Method, owner: ProjectClass): boolean;
  /** False where a method's names show that it has nothing to do with Redis. */
  mayReachRedis(target: Target): boolean;
  /** Called once on what a `@Bean` method returns, and on each component that extends a modelled class. */
  created(bean: Value, id: string, scope: Scope): void;
}

/** For code that needs no bean, such as a constant. */
export const NO_CONTAINER: Container = {
  modules: [],
  jarClasses: () => [],
  inject: () => unknown(),
  lookUp: () => unknown(),
  calls: () => false,
  mayReachRedis: () => false,
  created: () => {},
};

/** The state of evaluating one file: its own heap, with the beans and singletons that the file has needed. */
export class Machine {
  readonly heap = new Heap();
  readonly singletons = new Map<Span, Instance>();
  readonly statics = new Map<ProjectClass, Instance>();
  /** Each root by the member it starts at, from the moment it starts. */
  readonly roots = new Map<Declaration, Root>();
  private nestedRoots = 0;

  constructor(
    readonly project: Project,
    readonly library: Library,
    readonly container: Container,
    readonly versions: Versions,
  ) {}

  /** Runs `body` as a new root. The caller decides whether its effects on the heap stay. */
  runRoot(
    owner: ProjectClass,
    member: Declaration,
    options: RootOptions,
    body: (scope: Scope) => Value | undefined,
  ): Root {
    const id = memberId(owner, member);
    const code = options.method && bodySpanOf(options.method);
    const root: Root = {
      id,
      name: member.name,
      site: { unit: owner.unit, span: member },
      defined: [],
      touched: new Map(),
      uses: [],
      observations: [],
      places: [],
      steps: 0,
      ownLength: code ? code.end - code.start : 0,
      atStartUp: options.atStartUp,
    };
    if (this.nestedRoots >= MAX_NESTED_ROOTS) return root;
    if (!options.unlisted && !this.roots.has(member)) this.roots.set(member, root);
    const frame = { id, owner, method: options.method, self: options.self, root, depth: 0 };
    const { self: receiver, parent } = options;
    this.nestedRoots++;
    root.result = body({ machine: this, frame, flow: { returns: [] }, variables: new Map(), receiver, parent });
    this.nestedRoots--;
    settleDefinitions(root);
    return root;
  }

  /** Evaluates something in a class's scope and outside its members, for its result alone. */
  peek(owner: ProjectClass, body: (scope: Scope) => Value | undefined): Value | undefined {
    return this.runRoot(owner, emptyMethod('', owner.declaration), { atStartUp: true, unlisted: true }, body).result;
  }
}

interface RootOptions {
  atStartUp: boolean;
  self?: Value;
  method?: Method;
  parent?: Scope;
  /** For a run whose records nobody wants. */
  unlisted?: boolean;
}

/** A root defines what it has set up and returns, and what its own body has created or set up. */
function settleDefinitions(root: Root): void {
  const returned = presentOptions(root.result).flatMap((value) =>
    value.kind === 'object' && value.instance.model && root.touched.has(value.instance.model) ? [value] : [],
  );
  const isReturned = (model: unknown): boolean => returned.some(({ instance }) => instance.model === model);
  const others = [...root.touched].filter(
    ([model, { directly }]) => directly && !model.isImmutable && !isReturned(model),
  );
  root.defined = [...returned, ...others.map(([, { value }]) => value)];
  for (const [index, { instance }] of root.defined.entries()) {
    // An object that another root has made keeps that root's id.
    if (!instance.model!.isSettled) {
      Object.assign(instance.model!, { source: definitionId(root, index), isSettled: true });
    }
  }
}

/** Alternatives that a method returns are one definition; each further object is one more. */
export function definitionId(root: Root, index: number): string {
  const value = root.defined[index]!;
  const isReturned = presentOptions(root.result).includes(value);
  return index === 0 || isReturned ? root.id : `${root.id}#${index}`;
}
