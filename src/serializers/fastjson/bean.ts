// All that fastjson works out about a class, once for each set-up.
import { t } from '../../language/messages';
import type { ClassDescription, ClassLookup, MethodDescription } from '../../model/class-description';
import { simpleName } from '../../model/java-types';
import { UNKNOWN_VALUE, type JavaValue } from '../../model/java-value';
import { describe, hierarchyOf, zeroOf } from '../classes';
import { isLibraryClass, LIBRARY_CLASSES, mayHaveOwnJsonForm } from '../library-classes';
import { classNotes, type ClassNotes } from './annotations';
import { constantTextsOf } from './enums';
import { gettersOf, type Getter } from './getters';
import { isBoolean, Members } from './members';
import { creatorOf, settersOf, SIMPLE_AUTHORITY, type Creator, type Setter } from './setters';
import type { Settings } from './settings';
import type { Literal } from './syntax';

export interface Bean {
  described: ClassDescription;
  notes: ClassNotes;
  getters: readonly Getter[];
  setters: ReadonlyMap<string, Setter>;
  /** By `looseName`. Empty without smart matching. */
  looseSetters: ReadonlyMap<string, Setter>;
  creator: Creator;
  /** For an enum: what is stored for each constant. */
  constants?: ReadonlyMap<string, Literal>;
  /** The fields of a new object. */
  blank: Readonly<Record<string, JavaValue>>;
  /** Why nothing can be said of the class. */
  doubt?: string;
  /** Why it may have more properties than these. */
  parentDoubt?: string;
}

const known = new WeakMap<ClassLookup, WeakMap<Settings, WeakMap<ClassDescription, Bean>>>();

export class Beans {
  private readonly beans: WeakMap<ClassDescription, Bean>;

  constructor(
    private readonly classes: ClassLookup,
    private readonly settings: Settings,
  ) {
    let bySettings = known.get(classes);
    if (!bySettings) known.set(classes, (bySettings = new WeakMap()));
    let beans = bySettings.get(settings);
    if (!beans) bySettings.set(settings, (beans = new WeakMap()));
    this.beans = beans;
  }

  find(name: string): Bean | undefined {
    const described = describe(name, this.classes);
    if (!described) return undefined;
    let bean = this.beans.get(described);
    if (!bean) {
      this.beans.set(
        described,
        (bean = beanOf(new Members(hierarchyOf({ name, args: [] }, this.classes), this.settings), this.classes)),
      );
    }
    return bean;
  }
}

/** Smart matching overlooks case, `_` and `-`, and `is` before a boolean's name. */
export function setterFor({ setters, looseSetters }: Bean, name: string): Setter | undefined {
  const exact = setters.get(name);
  if (exact || looseSetters.size === 0) return exact;
  const flag = name.startsWith('is') ? looseSetters.get(looseName(name.slice(2))) : undefined;
  return looseSetters.get(looseName(name)) ?? (isBoolean(flag?.type) ? flag : undefined);
}

function looseName(name: string): string {
  return name.replace(/[_-]/g, '').toLowerCase();
}

function beanOf(members: Members, classes: ClassLookup): Bean {
  const { described, settings, hierarchy } = members;
  const lineage = hierarchy.levels.map((level) => level.described);
  const interfaces = lineage.flatMap((one) => one.interfaces.flatMap(({ name }) => classes.find(name) ?? []));
  const notes = classNotes(lineage, interfaces, settings.isV1);
  const creator = creatorOf(members);
  const all = settersOf(members, creator);
  const setters = new Map<string, Setter>();
  for (const setter of all) {
    for (const name of [setter.name, ...setter.notes.otherNames]) if (!setters.has(name)) setters.set(name, setter);
  }
  const loose = settings.reads.has('SupportSmartMatch') ? [...setters].toReversed() : [];
  const parent = hierarchy.unknownParent;
  return {
    described,
    notes,
    getters: gettersOf(members, notes),
    setters,
    looseSetters: new Map(loose.map(([name, setter]) => [looseName(name), setter])),
    creator,
    constants: described.kind === 'enum' ? constantTextsOf(described, settings) : undefined,
    blank: blankOf(members, creator),
    doubt: doubtOf(members, notes, creator),
    parentDoubt: parent && t('The source of {class} is not in the workspace.', { class: simpleName(parent) }),
  };
}

function blankOf({ fields, hierarchy }: Members, creator: Creator): Record<string, JavaValue> {
  const called = 'called' in creator ? creator.called : undefined;
  const above = hierarchy.levels
    .slice(1)
    .flatMap(({ described }) => described.constructors.filter(({ parameters }) => parameters.length === 0));
  const changes: MethodDescription['mayChange'][] = called ? [called, ...above].map(({ mayChange }) => mayChange) : [];
  return Object.fromEntries(
    fields.map(({ field, type }) => {
      const isChanged = changes.some((names) => names === 'any' || names.includes(field.name));
      return [field.name, isChanged ? UNKNOWN_VALUE : ((called && field.initial) ?? zeroOf(type))];
    }),
  );
}

function doubtOf({ described, hierarchy, settings }: Members, notes: ClassNotes, creator: Creator): string | undefined {
  const names = { class: simpleName(described) };
  const { name, kind, methods } = described;
  if (notes.unfollowed) {
    return t('This tool cannot check @{annotation} on {class}.', { ...names, annotation: notes.unfollowed });
  }
  if (creator.kind === 'factory') return t('{class} is created by a factory method.', names);
  if (kind === 'enum') {
    const isCustom = !constantTextsOf(described, settings);
    return isCustom ? t('This tool cannot check what fastjson stores for the constants of {class}.', names) : undefined;
  }
  if (
    methods.some(({ annotations }) => annotations.some((one) => /^Json(?:Value|Any[GS]etter)$/.test(one.name))) &&
    !settings.isV1
  ) {
    return t('{class} chooses its own JSON form.', names);
  }
  // fastjson treats maps, collections and exceptions in ways of their own, and many classes of libraries too.
  const isLibrarys = (one: ClassDescription): boolean =>
    one.library !== undefined || LIBRARY_CLASSES.get(one.name) === one;
  const mayHaveCodec =
    (isLibrarys(described) &&
      kind === 'class' &&
      isLibraryClass(name) &&
      (name !== SIMPLE_AUTHORITY || settings.reads.has('FieldBased'))) ||
    hierarchy.levels.some((level) => mayHaveOwnJsonForm(level.described));
  // A library's constructor mostly checks its arguments, and fastjson passes null for those that it lacks.
  const mayRefuse =
    creator.kind === 'arguments' && hierarchy.levels.slice(1).some((level) => isLibrarys(level.described));
  const isContainer = described.interfaces.some((one) =>
    /^java\.(?:util|lang)\.(?:Map|List|Set|Collection|Iterable)$/.test(one.name),
  );
  const isSpecial =
    hierarchy.unknownParent?.name.startsWith('java.') || isContainer || kind === 'object' || described.isValueClass;
  return mayHaveCodec || mayRefuse || isSpecial
    ? t('This tool cannot check what fastjson does with {class}.', names)
    : undefined;
}
