import type { Call } from './model';
import { choiceOf, nullValue, presentOptions, type Value } from './values';

/** Kotlin's `apply`, `also`, `let`, `run`, `with` and their relatives. */
export function callScopeFunction({ name, self, args, site, scope }: Call): Value | undefined {
  const lambda = args.at(-1);
  if (scope.frame.owner.unit.language !== 'kotlin' || lambda?.kind !== 'function') return undefined;
  if (name === 'with' && args.length === 2) return lambda.invoke([], args[0]);
  if (name === 'synchronized' || name === 'lazy') return lambda.invoke([]);
  if (args.length > 1 || !['apply', 'also', 'let', 'use', 'run'].includes(name)) return undefined;

  const options = presentOptions(self);
  if (options.length === 0) return nullValue();
  const subject = choiceOf(options);
  const result = name === 'apply' || name === 'run' ? lambda.invoke([], subject) : lambda.invoke([subject]);
  if (name !== 'apply' && name !== 'also') return result;
  const isDerived = result.kind === 'object' && subject.kind === 'object' && result.instance !== subject.instance;
  if (isDerived) result.instance.model?.discarded?.(site, scope);
  return self;
}
