import { basename } from 'node:path';
import { EFFECTS } from '../../faults/round-trip-messages';
import { fill, sentences, t } from '../../language/messages';
import { simpleName, typeLabel, type JavaType } from '../../model/java-types';
import { nearest } from '../project/classes';
import { isType, isVague } from '../project/known-types';
import { beansFor, type Application } from './applications';
import { answersTo, type BeanDeclaration } from './declarations';

/** What an injection point asks for. */
export interface Request {
  type?: JavaType;
  /** The name of the field or parameter. */
  name?: string;
  qualifier?: string;
  /** A qualifier that is written, and that Spring never sees. */
  lostQualifier?: string;
  /** `@Resource` looks for its name before its type. */
  isNameFirst?: boolean;
  /** The file that asks. */
  file: string;
}

export interface Resolution {
  /** Several only where conditions choose between them. Empty where no bean is found, or it is not known which. */
  beans: BeanDeclaration[];
  reason: string;
  /** Set where the workspace shows no such bean: `likely` where a library may still supply one. */
  absence?: 'certain' | 'likely';
  application?: Application;
}

const CONDITIONS_DECIDE = t('Conditions decide between several beans.');

function isSameClass(a: JavaType, b: JavaType): boolean {
  return a.name === b.name || (!a.file && !b.file && simpleName(a) === simpleName(b));
}

function fitsArgument(wanted: JavaType, given: JavaType): boolean {
  if (wanted.variable) {
    return wanted.args.length === 0 || isVague(wanted.args[0]) || isSameClass(wanted.args[0]!, given);
  }
  return (
    isSameClass(wanted, given) &&
    wanted.args.every((one, index) => !given.args[index] || fitsArgument(one, given.args[index]))
  );
}

/** `raw` is a bean that states no type arguments, which Spring takes only if nothing fits exactly. */
function fit(bean: BeanDeclaration, wanted: JavaType): 'exact' | 'raw' | 'other-arguments' | undefined {
  const type = bean.types.find((one) => isSameClass(one, wanted));
  if (!type) return undefined;
  if (wanted.args.every(({ name, args }) => name === '?' && args.length === 0)) return 'exact';
  if (type.args.length === 0) return 'raw';
  const fits = wanted.args.every(
    (one, index) => !type.args[index] || type.args[index].variable || fitsArgument(one, type.args[index]),
  );
  return !fits ? 'other-arguments' : type.args.some(({ variable }) => variable) ? 'raw' : 'exact';
}

export function fitsExactly(bean: BeanDeclaration, wanted: JavaType): boolean {
  return fit(bean, wanted) === 'exact';
}

function choose(request: Request, beans: BeanDeclaration[]): Resolution {
  const { type, name, qualifier, isNameFirst } = request;
  const wantedName = qualifier ?? (isNameFirst || !type ? name : undefined);
  const named = beans.filter((bean) => wantedName && answersTo(bean, wantedName));
  if (named.length > 0) {
    const isOtherClass = isType(type, 'StringRedisTemplate') && named.every((bean) => !bean.owner && !fit(bean, type!));
    if (isOtherClass) {
      return {
        beans: [],
        reason: t('The bean {name} is not a StringRedisTemplate, so the application fails to start.', {
          name: wantedName!,
        }),
      };
    }
    return {
      beans: named,
      reason: qualifier
        ? t('It is asked for by the name {name}.', { name: qualifier })
        : t('@Resource takes the bean that is named like the field, whatever its type arguments.'),
    };
  }
  if (qualifier || !type) {
    return {
      beans: [],
      reason: t('No bean named {name} is in the workspace.', { name: wantedName! }),
      absence: 'likely',
    };
  }

  const fitting = (how: string): BeanDeclaration[] => beans.filter((bean) => fit(bean, type) === how);
  const exact = fitting('exact');
  const label = typeLabel(type);
  if (
    type.args.some(({ variable, name }) => variable && name !== '?') &&
    fitting('raw').length > 0 &&
    exact.length > 0
  ) {
    return { beans: [], reason: t('Which bean fits {type} depends on the subclass.', { type: label }) };
  }
  const candidates = exact.length > 0 ? exact : fitting('raw');
  if (candidates.length === 0) {
    return { beans: [], reason: t('No bean in the workspace fits {type}.', { type: label }), absence: 'certain' };
  }
  if (candidates.length === 1) {
    return { beans: candidates, reason: t('It is the only bean that fits {type}.', { type: label }) };
  }
  const primary = candidates.filter(({ isPrimary }) => isPrimary);
  if (primary.length > 0) {
    return { beans: primary, reason: t('It is the @Primary bean among those that fit {type}.', { type: label }) };
  }
  const namesakes = candidates.filter(({ names }) => name && names.includes(name));
  if (namesakes.length > 0) {
    return {
      beans: namesakes,
      reason: t("Several beans fit {type}, and this one has the variable's name.", { type: label }),
    };
  }
  if (candidates.every(({ condition }) => condition)) {
    return { beans: candidates, reason: CONDITIONS_DECIDE };
  }
  return {
    beans: [],
    reason: t('Several beans fit {type}, and the code does not show which one is used.', { type: label }),
  };
}

/** Where the chosen bean needs a profile or a setting, the one that arrives without it comes first. */
function chooseByDefault(request: Request, beans: BeanDeclaration[]): Resolution {
  const chosen = choose(request, beans);
  if (chosen.beans.length > 0 && chosen.beans.every(({ isUnsure }) => isUnsure)) {
    // A jar's bean may not exist, and another then arrives.
    const { beans: others } = choose(
      request,
      beans.filter(({ isUnsure }) => !isUnsure),
    );
    const all = [...chosen.beans, ...others].sort((a, b) => Number(!!a.needsSetting) - Number(!!b.needsSetting));
    return others.length > 0 ? { beans: all, reason: CONDITIONS_DECIDE } : chosen;
  }
  if (chosen.beans.length === 0 || !chosen.beans.every(({ needsSetting }) => needsSetting)) return chosen;
  const usual = choose(
    request,
    beans.filter(({ needsSetting }) => !needsSetting),
  );
  const isOwn = usual.beans.length > 0 && usual.beans.every(({ owner }) => owner);
  return isOwn ? { beans: [...usual.beans, ...chosen.beans], reason: CONDITIONS_DECIDE } : chosen;
}

function mayDisplace(name: string, { supplied }: Application): boolean {
  return /template|mapper|cache/i.test(name) || supplied.some(({ names }) => name.toLowerCase().includes(names[0]!));
}

export function resolveIn(application: Application, request: Request): Resolution {
  const all = beansFor(application, request.file);
  // Without Boot, its beans only stand in for those that no file shows.
  const own = application.isBoot
    ? undefined
    : chooseByDefault(
        request,
        all.filter(({ owner }) => owner),
      );
  const resolution = { ...(own?.beans.length ? own : chooseByDefault(request, all)), application };
  const { beans } = resolution;
  if (beans.some(({ condition, owner }) => condition === 'doubtful' && owner!.file !== request.file)) {
    const { owner } = beans.find(({ condition }) => condition === 'doubtful')!;
    const holder = simpleName(owner!);
    const reason = all.some((bean) => bean.isComponent && bean.owner!.name === owner!.name)
      ? t('{holder} is not scanned, imported or auto-configured, so its beans may not exist.', { holder })
      : t('{holder} has no @Configuration, so its beans may not exist.', { holder });
    return { beans: [], reason };
  }
  const unloaded = beans.find(({ isUnloaded, owner }) => isUnloaded && owner!.file !== request.file);
  if (unloaded && application.package !== undefined) {
    return {
      beans: [],
      reason: t('Nothing imports {file}, so its beans may not exist.', { file: basename(unloaded.owner!.file!) }),
    };
  }
  // A library that replaces Boot's string template writes strings too, and one that replaces its mapper adds no hints.
  const isDefault =
    beans.some(({ owner }) => !owner) &&
    !isType(request.type, 'StringRedisTemplate', 'ReactiveStringRedisTemplate', 'ObjectMapper', 'JsonMapper');
  const hasUntypedRival =
    request.type && all.some(({ types, names: [name = ''] }) => types.length === 0 && mayDisplace(name, application));
  if (isDefault && (application.doubt ?? hasUntypedRival)) {
    return {
      beans: [],
      reason: sentences(
        t('The workspace shows no such bean.'),
        application.doubt ?? t('The type of another bean is not known.'),
      ),
    };
  }
  if (isDefault && application.caveat) {
    return {
      ...resolution,
      reason: sentences(resolution.reason, fill(EFFECTS.probably, { library: application.caveat })),
    };
  }
  if (!application.isBoot && beans.some(({ owner }) => !owner)) {
    return { ...resolution, reason: t('The workspace shows no such bean, so these are the defaults of its class.') };
  }
  if (!resolution.absence || !application.doubt) return resolution;
  const reason = application.isBoot ? sentences(resolution.reason, application.doubt) : resolution.reason;
  return { ...resolution, reason, absence: 'likely' };
}

/** Spring Boot's beans are compared by name, since each application gives them another id. */
export function isSameChoice(one: Resolution, other: Resolution): boolean {
  const identity = ({ beans }: Resolution): string =>
    beans.map(({ id, owner, names }) => (owner ? id : names[0])).join();
  return identity(one) === identity(other);
}

/** Resolves as Spring does in each application, and gives an answer where they agree. */
export function resolve(applications: Application[], request: Request): Resolution {
  const [first, ...others] = applications.map((application) => resolveIn(application, request));
  if (!first) return { beans: [], reason: t('The file belongs to no application in the workspace.') };
  if (others.every((other) => isSameChoice(other, first))) return first;
  const reason = t('The applications that use this code supply different beans.');
  const all = [first, ...others];
  const isString = isType(request.type, 'StringRedisTemplate', 'ReactiveStringRedisTemplate');
  const isOpen = ({ beans }: Resolution): boolean =>
    beans.length === 0 || (!isString && beans.some(({ owner }) => !owner));
  if (all.some(isOpen)) return { beans: [], reason };
  const beans = [
    ...new Map(all.flatMap((one) => one.beans).map((bean) => [bean.id, { file: bean.id, bean }])).values(),
  ];
  const own =
    nearest(
      beans.filter(({ bean }) => bean.owner),
      request.file,
    ) ?? beans[0]!;
  return { beans: [...new Set([own, ...beans])].map(({ bean }) => bean), reason };
}
