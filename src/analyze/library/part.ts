import type { JavaType } from '../../model/java-types';
import type { Call, Model } from '../evaluate/model';
import type { Scope } from '../evaluate/scope';
import type { Value } from '../evaluate/values';

/** What one file adds to the model of the libraries. Classes go by their simple names, several to a key. */
export interface LibraryPart {
  constructors?: Record<string, (call: Call, type: JavaType) => Model | undefined>;
  /** By `Class.member`, or by name alone for Kotlin's top-level functions. */
  statics?: Record<string, (call: Call) => Value | undefined>;
  placeholders?: Record<string, (type: JavaType, scope: Scope, reason: string) => Model | undefined>;
  /** Methods on values that have no model, and static methods that go by a naming convention. */
  onValue?: (call: Call) => Value | undefined;
}
