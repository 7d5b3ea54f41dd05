// All that the analyzer needs to know of one client library. Each library's folder exports one of these.
import type { ImplicitBean } from '../../model/definitions';
import type { Application } from '../beans/applications';
import type { SpringContainer } from '../beans/container';
import type { BeanDeclaration } from '../beans/declarations';
import type { Model } from '../evaluate/model';
import type { UseRecord } from '../evaluate/records';
import type { Scope } from '../evaluate/scope';
import type { Value } from '../evaluate/values';
import type { DefinitionFacts } from '../facts/facts';
import type { LibraryPart } from '../library/part';
import type { ProjectClass } from '../project/classes';
import type { Project } from '../project/project';
import type { Rule } from '../rules/rule';
import type { Method, Variable } from '../syntax/ir';

export interface ClientLibrary {
  name: string;
  /** The `kind` of each of its definitions, with what that is called on screen. */
  kinds: Readonly<Record<string, string>>;
  /** The starts of the names of its classes. Those are modelled, and never read from a jar. */
  packages: readonly string[];
  /** Its Maven groups. They define no template in place of Spring Boot's. */
  groups?: readonly string[];
  /** The name under which `Versions` has its version, and the artifact that tells it best. */
  version?: { name: string; artifact: string };
  /** Makes a file worth parsing. One with `redis` in it is parsed anyway. */
  fileWords?: RegExp;
  /** In a file that imports the library: the names that make a method or field worth evaluating. */
  memberWords?: RegExp;
  /** The names of its settings files, besides Spring Boot's. */
  settingsFiles?: RegExp;
  /** True if Spring Boot takes it for a JCache provider, and so prefers it to its own Redis cache. */
  providesJCache?: boolean;

  /** Its classes. A part's `onValue` gets only the calls on values of the library's types. */
  parts?: readonly LibraryPart[];
  beans?: ClientBeans;
  /** The annotations that make a method store its result, and the uses that they stand for. */
  cachedMethods?: { annotations: readonly string[]; record(method: Method, result: Value, scope: Scope): void };
  /** The annotation that makes the library fill a field, and the value that it gets. */
  filledFields?: { annotation: string; valueOf(field: Variable, scope: Scope): Value };
  /** For classes that decide a format by being declared. It gives what to run as that class's own root. */
  onClass?(owner: ProjectClass, project: Project): ((scope: Scope, self: Value) => Value | undefined) | undefined;
  /** What the library stores for an application, with no call that shows it. */
  storesOf?(context: StoreContext): ImplicitStore[];
  rules?: readonly Rule[];
}

/** By simple names. */
export interface ClientBeans {
  /** The types whose beans are worth evaluating. */
  types: RegExp;
  /** The types that get a lens where they are injected. */
  injected?: readonly string[];
  /** The interface that each class is injected as. */
  supertypes?: Readonly<Record<string, string>>;
  /** The one that its starter adds, unless the application has a bean of that type. */
  starter?: {
    artifact: RegExp;
    name: string;
    /** Its whole name. */
    type: string;
    /** They also register Spring Boot's two templates. */
    configurations: readonly string[];
    create(container: SpringContainer, scope: Scope): Model;
  };
  /** Does what the library does with a new bean that is meant for it. False for any other bean. */
  putToWork?(bean: Value, declaration: BeanDeclaration, scope: Scope): boolean;
}

export interface StoreContext {
  application: Application;
  /** Those of the library's kinds that the application's own code and jars have, outside the tests. */
  definitions: DefinitionFacts[];
  project: Project;
  /** True for the deploy check, which also wants the uses that are too unsure for a warning. */
  wantsUnsure: boolean;
}

export interface ImplicitStore {
  /** The id of one of the context's definitions, or the bean that the library supplies in its place. */
  source: string | ImplicitBean;
  uses: UseRecord[];
}
