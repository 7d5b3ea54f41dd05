import type { Definition } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import type { Site } from '../syntax/locations';
import type { Scope } from './scope';
import type { Value, ValueOf } from './values';

export interface Call {
  name: string;
  /** The object that the method is called on, or that is being constructed. */
  self: Value;
  args: Value[];
  argNames?: (string | undefined)[];
  argSites: Site[];
  typeArgs: JavaType[];
  /** In a class file: the parameter and result types of the method that is meant. */
  descriptor?: string;
  site: Site;
  nameSite: Site;
  /** The receiver as written; '' where it is implicit, and absent where it is more than a name. */
  receiverText?: string;
  isSuper?: boolean;
  scope: Scope;
}

export interface Description extends Pick<Definition, 'kind' | 'slots' | 'caches' | 'keyPattern'> {
  /** The call that makes it, if one method may make several. */
  madeAt?: Site;
  /** True where the slots are another definition's, which answers for their faults. */
  borrowsSlots?: boolean;
}

/** What the evaluator knows of one library class. An instance stands for one object of that class. */
export abstract class Model {
  /** The ids of the methods and fields that took part in setting it up. */
  readonly trail = new Set<string>();
  /** The id of the definition or implicit bean that it is. */
  source?: string;
  /** True once the root that made it has ended, so that any further setter changes a shared object. */
  isSettled = false;
  /** True for a value such as a cache configuration, which is a definition only where it is returned. */
  readonly isImmutable: boolean = false;
  /** True for a builder: a method that `call` does not know returns the object itself. */
  readonly isFluent: boolean = false;

  /** True if those that one method sets up alike share a lens. */
  readonly isOneOfMany: boolean = false;
  /** True for an object such as a stream, which is no reason to follow a call that is given it. */
  readonly isIncidental: boolean = false;

  constructor(readonly type: JavaType) {}

  /** The result of a method, or undefined where the model does not know the method. */
  abstract call(call: Call): Value | undefined;

  /** Called for a method that neither the model nor the project knows. */
  unknownCall?(call: Call): Value | undefined;

  /** Called when the object is handed to code that cannot be read. */
  escape?(call: Call): void;

  /** Called when a statement stores the object in a new local. */
  named?(name: string, statement: Site, scope: Scope): void;

  /** Called when the object is the result of a statement, and nothing keeps it. */
  discarded?(statement: Site, scope: Scope): void;

  /** Called when the object is the first value of a field that some method assigns again. */
  mayBeReplaced?(): void;

  /** Whether another object would do as well, so that a choice need not keep both. */
  isEquivalentTo?(other: Model): boolean;

  /** Present on the classes that get a lens. */
  describe?(self: ValueOf<'object'>): Description | undefined;
}

/** The modelled libraries. Each function gives undefined for what it does not know. */
export interface Library {
  construct(type: JavaType, call: Call): Model | undefined;
  /** A static method or field; with no type, a Kotlin top-level function. */
  callStatic(type: JavaType | undefined, call: Call): Value | undefined;
  /** A method of a string, a list, or an object of which only the type is known. */
  callOnValue(call: Call): Value | undefined;
  /** A stand-in for an object of a modelled class whose origin is unknown. */
  placeholder(type: JavaType, scope: Scope, reason?: string): Model | undefined;
}
