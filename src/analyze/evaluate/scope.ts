import type { JavaType } from '../../model/java-types';
import type { ProjectClass } from '../project/classes';
import type { Declaration, Method, Span, TypeRef } from '../syntax/ir';
import type { Site } from '../syntax/locations';
import { rankOf } from '../syntax/members';
import type { Cell } from './heap';
import type { Machine } from './machine';
import type { Model } from './model';
import type { Probe } from './probe';
import type { Observation, Place, UseRecord } from './records';
import { objectOf, type Value, type ValueOf } from './values';

/** One evaluation that starts at a method or field, with all that it came across. */
export interface Root {
  id: string;
  name: string;
  site: Site;
  result?: Value;
  /** What it defines, the returned object first. */
  defined: ValueOf<'object'>[];
  /** The objects that it has created or set up, and whether its own body did so. */
  touched: Map<Model, { value: ValueOf<'object'>; directly: boolean }>;
  uses: UseRecord[];
  observations: Observation[];
  places: Place[];
  steps: number;
  /** The characters in the body of its method. */
  ownLength: number;
  /** False for an ordinary method, which may run at any time or never. */
  atStartUp: boolean;
  probe?: Probe;
}

export interface Binding {
  passed: Value;
  bound: Value;
  type?: JavaType;
  site: Site;
}

export interface Frame {
  /** The id of the method or field. */
  id: string;
  owner: ProjectClass;
  method?: Method;
  self?: Value;
  root: Root;
  depth: number;
  caller?: { frame: Frame; site: Site; bindings: Binding[] };
}

/** How the body of a method or lambda has ended so far. */
export interface Flow {
  returns: Value[];
  /** `abandoned` is a throw or a `return null`: what that path did to objects does not count. */
  exit?: 'returned' | 'abandoned';
  type?: JavaType;
}

export interface Scope {
  machine: Machine;
  frame: Frame;
  flow: Flow;
  parent?: Scope;
  variables: Map<string, { cell: Cell<Value>; type?: JavaType }>;
  /** The implicit `this` that this scope adds. */
  receiver?: Value;
  /** The name of the lambda or extension function that adds it, as Kotlin's `this@name` says. */
  label?: string;
  /** The statement of this block that is being run. */
  statement?: Span;
  /** True for the arguments of a call that logs or prints. */
  isLogged?: boolean;
}

export function innerScope(parent: Scope, rest: Partial<Scope> = {}): Scope {
  return { machine: parent.machine, frame: parent.frame, flow: parent.flow, parent, variables: new Map(), ...rest };
}

export function declare(scope: Scope, name: string, value: Value | undefined, type?: JavaType): void {
  scope.variables.set(name, { cell: value ? scope.machine.heap.cell(value) : scope.machine.heap.cell(), type });
}

export function* scopesOutward(scope: Scope): Generator<Scope> {
  for (let current: Scope | undefined = scope; current; current = current.parent) yield current;
}

/** Whether the code that is being run only makes a message for a log. */
export function isOnlyLogged(scope: Scope): boolean {
  return [...scopesOutward(scope)].some(({ isLogged }) => isLogged);
}

export function* framesOutward(frame: Frame): Generator<Frame> {
  for (let current: Frame | undefined = frame; current; current = current.caller?.frame) yield current;
}

export function siteOf(scope: Scope, span: Span): Site {
  return { unit: scope.frame.owner.unit, span };
}

export function resolveType(reference: TypeRef, { machine, frame }: Scope): JavaType {
  return machine.project.classes.resolve(reference, frame.owner, frame.method);
}

/** Names a member across edits: by its class and name, and by its rank among overloads. */
export function memberId({ unit, name, declaration }: ProjectClass, member: Declaration): string {
  const rank = rankOf(member, declaration);
  return `${unit.file}#${name}.${member.name}${rank > 0 ? `~${rank}` : ''}`;
}

/** A new object of a modelled class, which the running code may be defining. */
export function defined(model: Model, scope: Scope): Value {
  const value = objectOf(model);
  touch(value, scope);
  return value;
}

/** Notes that the running code creates or sets up an object that may be a definition. */
export function touch(value: Value, scope: Scope): void {
  const model = value.kind === 'object' ? value.instance.model : undefined;
  if (value.kind !== 'object' || !model?.describe) return;
  const { root, depth, id } = scope.frame;
  model.source ??= id;
  for (const frame of framesOutward(scope.frame)) model.trail.add(frame.id);
  root.touched.set(model, { value, directly: depth === 0 || !!root.touched.get(model)?.directly });
}
