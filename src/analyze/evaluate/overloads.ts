// Which of several methods with one name a call means. A class file says so; for source the arguments must tell.
import { simpleName, type JavaType } from '../../model/java-types';
import { isCollection, isMap, isNumber, isType, isVague, knownType } from '../project/known-types';
import type { Target } from './invocation';
import type { Call } from './model';
import { typeOf } from './values';

export function chooseOverload(candidates: Target[], call: Call): Target | undefined {
  const count = call.args.length;
  const fitting = withDescriptor(candidates, call).filter(({ method: { parameters } }) => {
    const required = parameters.filter(({ value, modifiers }) => !value && !modifiers.includes('vararg')).length;
    return (
      count >= required &&
      (count <= parameters.length || parameters.some(({ modifiers }) => modifiers.includes('vararg')))
    );
  });
  if (fitting.length < 2) return fitting[0];
  const scores = fitting.map((target) => scoreOf(target, call));
  return fitting[scores.indexOf(Math.max(...scores))];
}

/** `candidates` has a subclass's methods first. One that overrides with other types is reached through a bridge. */
function withDescriptor(candidates: Target[], { descriptor }: Call): Target[] {
  if (descriptor === undefined) return candidates;
  const exact = candidates.find(({ method }) => method.descriptor === descriptor);
  const mayOverride = ({ owner: { compiled }, method: { name } }: Target): boolean =>
    !compiled || compiled.methods.some((one) => one.name === name && one.descriptor === descriptor);
  const nearer = candidates.slice(0, exact && candidates.findIndex(({ owner }) => owner === exact.owner));
  return [...nearer.filter(mayOverride), ...(exact ? [exact] : [])];
}

function scoreOf({ owner, method }: Target, { args, scope }: Call): number {
  const { classes } = scope.machine.project;
  const exactCount =
    method.parameters.length === args.length && !method.parameters.at(-1)?.modifiers.includes('vararg');
  return method.parameters.reduce(
    (score, parameter, index) => {
      const wanted = parameter.type && classes.resolve(parameter.type, owner, method);
      const argument = args[index];
      const given =
        argument?.kind === 'class'
          ? knownType(argument.token ?? 'Class')
          : argument?.kind === 'symbol'
            ? argument.owner
            : typeOf(argument);
      if (!wanted || isVague(wanted) || isVague(given)) return score + (isVague(wanted) ? 1 : 0);
      if (simpleName(wanted) === simpleName(given!)) return score + 4;
      const families = [isNumber, isCollection, isMap, (type?: JavaType) => isType(type, 'String', 'CharSequence')];
      const family = families.find((test) => test(wanted) || test(given));
      return score + (!family ? 2 : family(wanted) && family(given) ? 3 : -8);
    },
    exactCount ? 1 : 0,
  );
}
