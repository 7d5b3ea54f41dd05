import { converted, markTested } from '../evaluate/conversions';
import type { Call } from '../evaluate/model';
import { instantiate } from '../evaluate/objects';
import { framesOutward } from '../evaluate/scope';
import { choiceOf, literalOf, unknown, type Value } from '../evaluate/values';
import type { LibraryPart } from './part';

/** A name that a setting can change gives its default class first. */
function classNamed({ args: [name], scope, site }: Call): Value | undefined {
  const usual = name?.kind === 'unknown' ? name.usually : undefined;
  const text = literalOf(usual ?? name);
  if (!text) return undefined;
  const found: Value = { kind: 'class', type: scope.machine.project.classes.qualified(text, site.unit.file) };
  return usual ? choiceOf([found, unknown()]) : found;
}

/** A class stands for its constructors too. */
function onClass(call: Call): Value | undefined {
  const { self, name } = call;
  if (name === 'getClass') markTested(self, call.scope);
  if (self.kind !== 'class') return undefined;
  const [argument = unknown()] = call.args;
  if (name === 'isInstance') markTested(argument, call.scope);
  if (name === 'cast') {
    // A wrapper's caller has chosen the class.
    const site = [...framesOutward(call.scope.frame)].findLast(({ caller }) => caller)?.caller?.site ?? call.site;
    return converted(argument, self.type, site, call.scope);
  }
  if (/^get(?:Declared)?Constructor$/.test(name)) return self;
  return name === 'newInstance' ? instantiate(self.type, { ...call, name: 'new' }) : undefined;
}

export const REFLECTION: LibraryPart = {
  onValue: onClass,
  statics: { 'Class.forName ClassUtils.forName': classNamed },
};
