import type { JavaType } from '../../model/java-types';
import { isNumber, isType, isVague } from '../project/known-types';
import type { Site } from '../syntax/locations';
import { isOnlyLogged, type Scope } from './scope';
import { choiceOf, objectOf, optionsOf, typeOf, unknown, type Value } from './values';

/** A value of which only the type is known. A template among them still records its uses. */
export function valueOfType(type: JavaType | undefined, scope: Scope, reason?: string): Value {
  const model = type && scope.machine.library.placeholder(type, scope, reason);
  return model ? { ...objectOf(model), declared: type } : unknown(type, reason);
}

/** The value as a variable of that type holds it. It is the same object wherever the type adds nothing. */
export function narrowed(value: Value, type: JavaType | undefined, scope: Scope): Value {
  if (!type || isVague(type)) return value;
  switch (value.kind) {
    case 'choice': {
      const options = value.options.map((option) =>
        contradicts(option, type) ? unknown(type) : narrowed(option, type, scope),
      );
      return options.every((option, index) => option === value.options[index]) ? value : choiceOf(options);
    }
    case 'object':
      return type.args.some((argument) => !argument.variable) ? { ...value, declared: type } : value;
    case 'list':
      return type.args.length > 0 && type.name !== '[]'
        ? { ...value, type: { ...value.type, args: type.args } }
        : value;
    case 'constant':
      return value.type === 'Integer' && isType(type, 'Long') ? { ...value, type: 'Long' } : value;
    case 'symbol':
      return value;
    case 'unknown': {
      if (isVague(value.type)) {
        const typed = valueOfType(type, scope, value.reason);
        return typed.kind === 'unknown' ? { ...value, type } : typed;
      }
      if (contradicts(value, type)) return { ...value, type };
      const addsArguments = type.args.length > 0 && value.type!.args.every(isVague);
      return addsArguments ? { ...value, type: { ...value.type!, args: type.args } } : value;
    }
    default:
      return value;
  }
}

/** A generic method may return one thing for each class that it is asked for, and a number is widened on its way. */
function contradicts(value: Value, declared: JavaType): boolean {
  const given = typeOf(value);
  if (isVague(given) || given!.name === declared.name || isType(declared, 'Number', 'CharSequence')) return false;
  const isWidened = value.kind === 'constant' && isNumber(given) && isNumber(declared);
  return !isWidened && [given, declared].some((type) => isNumber(type) || isType(type, 'String', 'Boolean'));
}

/** Like `narrowed`, where the program casts: in a cast, a typed variable or a `return`. */
export function converted(value: Value, type: JavaType | undefined, site: Site, scope: Scope): Value {
  if (!type) return value;
  for (const option of optionsOf(value)) if (option.kind === 'unknown') option.read?.convertedTo(type, site);
  return narrowed(value, type, scope);
}

/** The code tests the value's class before it relies on it. */
export function markTested(value: Value, scope: Scope): void {
  if (isOnlyLogged(scope)) return;
  for (const option of optionsOf(value)) if (option.kind === 'unknown') option.read?.tested();
}
