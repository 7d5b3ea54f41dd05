// A ThreadLocal or a pool hands out what its factory makes. That matters for a Kryo or a mapper.
import { callBack, callOf, knownMethod } from '../evaluate/calls';
import { hasModel, skipped } from '../evaluate/invocation';
import type { Call } from '../evaluate/model';
import { typeOf, unknown, type Value } from '../evaluate/values';
import { isType, knownType } from '../project/known-types';
import { ingredientsOf } from './arguments';
import type { LibraryPart } from './part';

function isKryoPool(value: Value): boolean {
  return /\bKryoPool(?:\$Builder)?$/.test(typeOf(value)?.name ?? '');
}

function product(call: Call): Value | undefined {
  const { self, site, scope } = call;
  const [factory] = isKryoPool(self) || isType(typeOf(self), 'ThreadLocal') ? (ingredientsOf(self) ?? []) : [];
  if (factory) return callBack(factory, [], call);
  const owner = self.kind === 'object' ? self.instance.class : undefined;
  const parent = owner && scope.machine.project.classes.superclassOf(owner);
  if (!isType(parent, 'ThreadLocal', 'FastThreadLocal', 'Pool')) return undefined;
  return knownMethod(callOf(isType(parent, 'Pool') ? 'create' : 'initialValue', self, [], site, scope));
}

function onValue(call: Call): Value | undefined {
  const { name, self, args } = call;
  if (/^(?:softReferences|queue|build)$/.test(name) && isKryoPool(self)) return self;
  const takesOne = /^(?:get|obtain|borrow)$/.test(name) && args.length === 0;
  if (!takesOne && !(name === 'run' && isKryoPool(self))) return undefined;
  const made = product(call);
  if (!made || !hasModel(made)) return undefined;
  return takesOne ? made : callBack(args[0], [made], call);
}

export const POOLS: LibraryPart = {
  onValue,
  statics: {
    'ThreadLocal.withInitial': (call) => {
      skipped(call, undefined, false);
      return { ...unknown(knownType('ThreadLocal')), madeFrom: call.args };
    },
  },
};
