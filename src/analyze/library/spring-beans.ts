import { callBack } from '../evaluate/calls';
import { eitherOf, maybe } from '../evaluate/control-flow';
import { Model, type Call } from '../evaluate/model';
import { areEqual, negated, orElse, testOf } from '../evaluate/operators';
import { isNull, literalOf, nullValue, objectOf, truthOf, unknown, type Value } from '../evaluate/values';
import { knownType } from '../project/known-types';
import type { LibraryPart } from './part';

/** An `Optional`, an `ObjectProvider` or the like, with what it holds. */
export class HolderModel extends Model {
  constructor(private readonly contents: Value) {
    super(knownType('Optional'));
  }

  call(call: Call): Value | undefined {
    const { name, args, scope } = call;
    const [argument] = args;
    const { contents } = this;
    const absence = testOf([contents], ([value]) => areEqual(value!, nullValue()));
    if (name === 'isPresent') return negated(absence);
    if (name === 'orElse') return orElse(contents, () => argument ?? unknown(), scope);
    if (/^(?:get|getObject|getIfAvailable|getIfUnique|orElseGet|orElseThrow)$/.test(name)) {
      return argument && name !== 'orElseThrow'
        ? orElse(contents, () => callBack(argument, [], call), scope)
        : contents;
    }
    if (name === 'map' && !isNull(contents)) {
      return objectOf(new HolderModel(eitherOf([() => callBack(argument, [contents], call), nullValue], scope)));
    }
    if (!/^if(?:Present|Available|Unique)$/.test(name)) return undefined;
    if (truthOf(absence) === false) callBack(argument, [contents], call);
    else if (!isNull(contents)) maybe(() => callBack(argument, [contents], call), scope);
    return unknown();
  }
}

/** `getBean` on a context, or on one of the many static holders of one. */
function lookUpBean({ name, args, typeArgs, scope }: Call): Value | undefined {
  if (name !== 'getBean') return undefined;
  const type = args.find((argument) => argument.kind === 'class')?.type ?? typeArgs[0];
  const beanName = args.map(literalOf).find(Boolean);
  const isComputedName = args.some((argument) => argument.kind !== 'class' && !literalOf(argument));
  return (type || beanName) && !isComputedName
    ? scope.machine.container.lookUp({ name: beanName, type }, scope)
    : undefined;
}

export const SPRING_BEANS: LibraryPart = {
  onValue: lookUpBean,
  statics: { 'Optional.of Optional.ofNullable': ({ args }) => objectOf(new HolderModel(args[0] ?? unknown())) },
};
