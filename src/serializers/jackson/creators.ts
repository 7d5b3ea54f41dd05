// How Jackson chooses the constructors and factory methods with which it makes an object.
import { isConcrete } from '../../model/class-description';
import { explicitNameIn, type Accessor } from './accessors';
import { find, isMarked, textOf, textsOf } from './annotations';
import type { ClassView, MethodView } from './class-view';
import type { Mapper } from './mapper';
import { isVisible } from './visibility';

export interface Creators {
  withoutArguments?: MethodView;
  /** It takes properties by name. */
  byProperties?: MethodView;
  parameters: Accessor[];
  /** Before 2.18, a constructor with no annotation is found last, so nothing renames its parameters. */
  isFoundLate?: boolean;
  /** Each takes the whole value as its one argument. */
  delegating: MethodView[];
  /** True if Jackson refuses the class, since a creator's parameter has no name or two creators compete. */
  isInvalid?: boolean;
}

const SCALAR_ARGUMENTS = /^java\.(?:lang\.(?:String|CharSequence|Integer|Long|Double|Boolean)|math\.Big\w+)$/;

export function creatorsOf(view: ClassView, accessors: Accessor[], mapper: Mapper): Creators {
  return new Choice(view, accessors, mapper).creators();
}

/** The mode of @JsonCreator, if the method has it. */
export function modeOf({ annotations }: MethodView): string | undefined {
  const creator = find(annotations, 'JsonCreator');
  const mode = creator && (textOf(creator, 'mode') ?? 'DEFAULT');
  return (mode ?? 'DEFAULT') === 'DEFAULT' && find(annotations, 'ConstructorProperties') ? 'PROPERTIES' : mode;
}

class Choice {
  private readonly isKotlin: boolean;

  constructor(
    private readonly view: ClassView,
    private readonly accessors: Accessor[],
    private readonly mapper: Mapper,
  ) {
    this.isKotlin = view.described.language === 'kotlin' && mapper.has('KotlinModule');
  }

  creators(): Creators {
    const { view, mapper } = this;
    const isEnabled = (one: MethodView): boolean => modeOf(one) !== 'DISABLED' && !this.isHiddenByKotlin(one);
    const constructors = isConcrete(view.described) ? view.constructors.filter(isEnabled) : [];
    const factories = view.factories.filter(
      (one) => isEnabled(one) && (modeOf(one) || /^(?:valueOf|fromString)$/.test(one.method.name)),
    );
    const withoutArguments = [...factories.filter(modeOf), ...constructors].find(
      ({ parameters }) => parameters.length === 0,
    );
    if (view.described.isInner) return { withoutArguments, parameters: [], delegating: [] };

    const candidates = [...constructors, ...factories].filter(({ parameters }) => parameters.length > 0);
    const annotated = candidates.filter(modeOf);
    const delegating = annotated.filter((one) => !this.takesProperties(one));
    const others = constructors.filter((one) => candidates.includes(one) && !modeOf(one));
    let chosen = annotated.filter((one) => !delegating.includes(one));
    // Kotlin copies the annotations of a constructor to the one that it generates without parameters.
    const prefersDefault = !!withoutArguments && !!modeOf(withoutArguments) && !mapper.isBefore(2, 18);
    if (chosen.length === 0 && !prefersDefault) chosen = this.withNamedParameters(others, annotated.length > 0);
    const isOpen = chosen.length === 0 && delegating.length === 0 && !prefersDefault;
    const implicit = isOpen && (mapper.isJackson3 || !withoutArguments) ? this.implicit(others) : undefined;
    const byProperties = chosen[0] ?? implicit;
    const parameters = byProperties ? this.parametersOf(byProperties) : [];
    const scalars = candidates.filter((one) => one !== byProperties && !modeOf(one) && this.takesScalar(one));
    return {
      withoutArguments,
      byProperties,
      parameters,
      isFoundLate: implicit ? mapper.isBefore(2, 18) : view.described.kind === 'record' && mapper.isBefore(2, 15),
      delegating: [...delegating, ...scalars],
      isInvalid:
        chosen.filter(({ method }) => method.name === chosen[0]!.method.name).length > 1 ||
        parameters.some(({ implicitName }) => !implicitName) ||
        delegating.some((one) => one.parameters.length > 1),
    };
  }

  /** Those with @JsonProperty on a parameter, or else the main constructor of a record or a Kotlin class. */
  private withNamedParameters(constructors: MethodView[], hasAnnotated: boolean): MethodView[] {
    if (hasAnnotated && this.mapper.isBefore(2, 18)) return [];
    const named = constructors.filter((one) => one.parameters.some((_, index) => this.explicitName(one, index)));
    const primary = this.primaryOf(constructors);
    if (!primary || (named.length > 0 && !named.includes(primary))) return named;
    return this.isValue() && primary.parameters.length === 1 && !this.mapper.isBefore(2, 18) ? [] : [primary];
  }

  private primaryOf(constructors: MethodView[]): MethodView | undefined {
    const primary = constructors.find(({ method }) => method.isPrimary);
    if (this.view.described.kind === 'record') return primary;
    const [first, second] = (this.isKotlin && primary?.method.parameters) || [];
    const isLoneString =
      !second &&
      first?.type?.name === 'java.lang.String' &&
      !this.view.fields.some(({ field }) => field.name === first.name);
    return first && !isLoneString ? primary : undefined;
  }

  /** The one constructor that can be used with no annotation, by the names of its parameters. */
  private implicit(constructors: MethodView[]): MethodView | undefined {
    const isOld = this.mapper.isBefore(2, 18);
    const [only, other] = isOld
      ? constructors.filter((one) => one.parameters.length > 1 && this.isVisible(one))
      : constructors;
    if (!only || other || !this.isVisible(only) || !this.implicitName(only, 0)) return undefined;
    return only.parameters.length > 1 || this.namesProperty(only) ? only : undefined;
  }

  private takesProperties(creator: MethodView): boolean {
    const mode = modeOf(creator);
    if (mode !== 'DEFAULT') return mode === 'PROPERTIES';
    if (creator.parameters.length > 1 || this.explicitName(creator, 0)) return true;
    return !this.isValue() && this.namesProperty(creator);
  }

  private namesProperty(creator: MethodView): boolean {
    const name = this.implicitName(creator, 0);
    const same = this.accessors.filter(({ implicitName }) => implicitName === name);
    return same.some((one) => one.isVisible) && !same.some(({ isIgnored }) => isIgnored);
  }

  private takesScalar(creator: MethodView): boolean {
    const [only, other] = creator.parameters;
    return !other && SCALAR_ARGUMENTS.test(only?.type?.name ?? '') && this.isVisible(creator);
  }

  /** Kotlin hides a constructor that takes a value class. Only its module finds it, from 2.17. */
  private isHiddenByKotlin({ method, parameters }: MethodView): boolean {
    const { mapper } = this;
    const takesValueClass = parameters.some(
      ({ type }, index) => type && method.parameters[index]!.isNonNull && mapper.classes.find(type.name)?.isValueClass,
    );
    return takesValueClass && method.name === '<init>' && (!this.isKotlin || mapper.isBefore(2, 17));
  }

  private isValue(): boolean {
    return [...this.view.fields, ...this.view.methods].some(({ annotations }) => isMarked(annotations, 'JsonValue'));
  }

  private isVisible({ method }: MethodView): boolean {
    const isScalar = this.mapper.isJackson3 && method.parameters.length === 1;
    return isVisible(method, isScalar ? 'scalarConstructor' : 'creator', this.view, this.mapper);
  }

  private explicitName({ parameters }: MethodView, index: number): string | undefined {
    return explicitNameIn(parameters[index]!.annotations, 'read') || undefined;
  }

  private implicitName(creator: MethodView, index: number): string | undefined {
    const { method, annotations } = creator;
    const { view, mapper } = this;
    const { name } = method.parameters[index]!;
    const listed = textsOf(find(annotations, 'ConstructorProperties'))[index];
    if (listed) return listed;
    if (this.isKotlin || (view.described.kind === 'record' && method.isPrimary)) return name;

    // The module works as a reader of annotations.
    const readsNames =
      mapper.isOn('DETECT_PARAMETER_NAMES') || (mapper.isOn('USE_ANNOTATIONS') && mapper.has('ParameterNamesModule'));
    return readsNames && mapper.keepsParameterNames(view.described) ? name : undefined;
  }

  private parametersOf(creator: MethodView): Accessor[] {
    const isCanonical = this.view.described.kind === 'record' && creator.method.isPrimary;
    return creator.parameters.map(({ type, annotations: own }, index) => {
      const annotations = isCanonical ? [...own, ...(this.view.fields[index]?.annotations ?? [])] : own;
      const explicitName = explicitNameIn(annotations, 'read') || undefined;
      return {
        kind: 'parameter',
        implicitName: this.implicitName(creator, index) ?? explicitName ?? '',
        explicitName,
        isVisible: true,
        isIgnored: false,
        type,
        annotations,
        field: creator.method.parameters[index]!.assignsTo,
        method: creator.method,
        rank: 0,
        index,
      };
    });
  }
}
