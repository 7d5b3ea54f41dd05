// Follows a command's arguments back through the project's wrappers, to the caller that knows them.
import type { Operand, UseRecord } from '../evaluate/records';
import type { Binding, Frame } from '../evaluate/scope';
import {
  choiceOf,
  flattened,
  isLargeNumber,
  partsOf,
  presentOptions,
  typeOf,
  unknown,
  type Value,
} from '../evaluate/values';
import { isAnonymous } from '../project/classes';
import { holdsAnything, isNumber } from '../project/known-types';
import { handWritten } from './by-hand';
import type { Passed } from './uses';

/** The frame whose source holds this one's. Like a lambda, an anonymous class is part of the method that creates it. */
export function writtenIn(frame: Frame): Frame {
  const { self, owner, root } = frame;
  const creator = self?.kind === 'object' && isAnonymous(owner) ? self.instance.captured?.frame : undefined;
  return creator?.root === root ? writtenIn(creator) : frame;
}

function bindingOf(value: Value, frame: Frame): Binding | undefined {
  return frame.caller?.bindings.find(
    ({ bound }) => bound === value || (bound.kind === 'list' && bound.items.includes(value)),
  );
}

/** If the argument `isConverted`, the operand is the object that the code has made it of. */
export function operandsOf(passed: Passed, frame: Frame): Operand[] {
  const { value, slot, holder, isConverted } = passed;
  const binding = bindingOf(holder ?? value, frame);
  const isJson = presentOptions(value).some((option) => option.kind === 'text' && option.json);
  if (!binding || !frame.caller || !(holdsAnything(binding.type) || isJson || isConverted)) {
    if (isConverted) return operandsOf({ ...passed, value: sourceOf(value), isConverted: false }, frame);
    return presentOptions(value).map((option) => operandOf({ ...passed, value: option }));
  }
  const isElement = binding.bound !== value;
  return operandsOf(
    {
      value: isElement ? value : binding.passed,
      site: binding.site,
      slot,
      isElement,
      holder: holder && binding.passed,
      isConverted,
    },
    frame.caller.frame,
  );
}

/** The object or the text that the code has turned into this value. */
export function sourceOf(value: Value): Value {
  const text = presentOptions(value).flatMap((option) => (option.kind === 'unknown' && option.bytesOf) || []);
  const encoded = handWritten(value);
  return encoded ? (encoded.input ?? unknown()) : choiceOf(text);
}

function operandOf({ value, slot, site, isElement }: Passed): Operand {
  const type = typeOf(value);
  const element = value.kind === 'list' && !value.keys && type?.args.length === 0 ? typeOf(value.items[0]) : undefined;
  const isText = value.kind === 'text';
  return {
    slot,
    site,
    isElement,
    type: type && element ? { ...type, args: [element] } : type,
    isLarge: isLargeNumber(value),
    isJson: isText && !!value.json,
    isJsonScalar:
      isText &&
      !value.json &&
      value.parts.every(({ text, of }) =>
        text === undefined ? isNumber(typeOf(of)) : /^(?:-?[\d.]*|null|true|false)$/.test(text),
      ),
    immutable: 'immutable' in value ? value.immutable : undefined,
  };
}

/**
 * A use inside a called method belongs to the caller only where the caller supplies the key or the value's type.
 * Otherwise that method's own evaluation reports it.
 */
export function liftToRoot(use: UseRecord, key: Value | undefined, values: Value[], start: Frame): boolean {
  const literals = key ? partsOf(key).filter(({ text }) => text !== undefined) : [];
  let [wholeKey, generics] = [key, values];
  for (let frame = start; frame.caller; frame = writtenIn(frame.caller.frame)) {
    const { bindings, site } = frame.caller;
    const keyBinding = wholeKey && bindingOf(wholeKey, frame);
    const suppliesText = bindings.some(({ bound }) =>
      flattened([bound]).some((one) => partsOf(one).some((part) => literals.includes(part))),
    );
    generics = generics.flatMap((value) => {
      const binding = bindingOf(value, frame);
      return binding && holdsAnything(binding.type) ? [binding.bound === value ? binding.passed : value] : [];
    });
    if (!keyBinding && !suppliesText && generics.length === 0) return false;
    wholeKey = keyBinding && (keyBinding.bound === wholeKey ? keyBinding.passed : wholeKey);
    use.via ??= use.site;
    use.site = site;
  }
  return true;
}
