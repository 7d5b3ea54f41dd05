import type { Definition, ImplicitBean, Injection } from '../../model/definitions';
import type { JavaType } from '../../model/java-types';
import type { Use } from '../../model/uses';
import type { Application } from '../beans/applications';
import type { Observation, UseRecord } from '../evaluate/records';
import type { Anchor } from '../library/templates';
import type { Site } from '../syntax/locations';

export interface DefinitionFacts {
  definition: Definition;
  site: Site;
  /** The ids of the methods and fields that took part in setting it up. */
  trail: ReadonlySet<string>;
  /** The id under which uses know the object. It is another definition's where this one sets up a shared object. */
  source: string;
  /** True where the slots are another definition's, which answers for their faults. */
  borrowsSlots: boolean;
  typeArguments: JavaType[];
  /** The `new` or `<bean>` of a template, or the `defaultCacheConfig()` of a cache. Absent if that is in a jar. */
  createdAt?: Site;
  anchor?: Anchor;
}

export interface InjectionFacts {
  injection: Injection;
  site: Site;
  name: string;
  type: JavaType;
  isQualified: boolean;
  /** True for a client library's client, which the rules on templates leave alone. */
  isClient?: boolean;
  lostQualifier?: string;
  /** The id of the bean that arrives, if it is one of Spring Boot's. */
  bootBean?: string;
  application?: Application;
}

export interface UseFacts extends Omit<UseRecord, 'target'> {
  source?: string;
  published: Use;
  /** True if it belongs to an application, and to no one file. */
  isImplicit?: boolean;
}

type WithSource<T> = T extends { kind: 'reconfigured' } ? never : Omit<T, 'target'> & { source?: string };
export type ObservationFacts = WithSource<Observation>;

/** All that evaluating one file finds. It keeps no hold on the evaluator. */
export interface FileFacts {
  definitions: DefinitionFacts[];
  injections: InjectionFacts[];
  uses: UseFacts[];
  unsureUses: UseFacts[];
  observations: ObservationFacts[];
  /** The names by which other files may call this file's wrappers. */
  wrappers: string[];
  /** Why the file was passed over. */
  error?: string;
}

export interface ApplicationFacts {
  application: Application;
  implicitBeans: ImplicitBean[];
}
