import { simpleName, type JavaType } from '../../model/java-types';
import { oncePer } from '../once-per';
import { libraryName } from '../project/known-types';
import type { Unit } from '../syntax/ir';
import type { ClientLibrary } from './client-library';

function anyOf(patterns: (RegExp | undefined)[]): RegExp {
  return new RegExp(patterns.flatMap((pattern) => pattern?.source ?? []).join('|'));
}

/** The questions that the analyzer asks of all client libraries together. */
export class Clients {
  readonly fileWords: RegExp;
  readonly settingsFiles: RegExp;
  private readonly beanTypes: RegExp;
  private readonly byClass = new Map<string, ClientLibrary | undefined>();

  constructor(readonly all: readonly ClientLibrary[]) {
    this.fileWords = anyOf(all.map(({ fileWords }) => fileWords));
    this.settingsFiles = anyOf(all.map(({ settingsFiles }) => settingsFiles));
    this.beanTypes = anyOf(all.map(({ beans }) => beans?.types));
  }

  /** The library that has a class or a package of this qualified name. */
  owning(name: string): ClientLibrary | undefined {
    if (!this.byClass.has(name)) {
      const owns = ({ packages }: ClientLibrary): boolean => packages.some((start) => `${name}.`.startsWith(start));
      this.byClass.set(name, this.all.find(owns));
    }
    return this.byClass.get(name);
  }

  /** Several if a wildcard import has left the type without its package. */
  ownersOf(type: JavaType | undefined, unit: Unit): readonly ClientLibrary[] {
    if (!type || type.file || type.variable) return [];
    const owner = this.owning(type.name);
    if (owner ?? type.name.includes('.')) return owner ? [owner] : [];
    const namesake = this.all.find(({ name }) => type.name.includes(name));
    return namesake ? [namesake] : this.importedBy(unit);
  }

  /** A class file has no imports, and may use any. */
  readonly importedBy = oncePer(({ imports, language }: Unit): readonly ClientLibrary[] =>
    this.all.filter((client) => language === 'class' || imports.some(({ path }) => this.owning(path) === client)),
  );

  /** As `libraryName`, and for the classes of client libraries too. */
  nameOf(type: JavaType | undefined): string {
    return libraryName(type) || (type && !type.file && this.owning(type.name) ? simpleName(type) : '');
  }

  isBeanType(type: JavaType | undefined): boolean {
    return this.beanTypes.test(this.nameOf(type));
  }

  isInjectedType(simple: string): boolean {
    return this.all.some(({ beans }) => beans?.injected?.includes(simple));
  }

  hasGroup(group: string): boolean {
    return this.all.some(({ groups }) => groups?.includes(group));
  }

  kindLabel(kind: string): string | undefined {
    return this.all.find(({ kinds }) => Object.hasOwn(kinds, kind))?.kinds[kind];
  }
}
