// The members of a class as reflection shows them, and the names that fastjson gives them.
import { has, type ClassDescription, type MethodDescription } from '../../model/class-description';
import type { JavaType } from '../../model/java-types';
import { bound, instanceFields, type BoundField, type Hierarchy, type Level } from '../classes';
import type { Settings } from './settings';

export interface BoundMethod extends Level {
  method: MethodDescription;
}

export class Members {
  readonly described: ClassDescription;
  readonly fields: BoundField[];
  /** The public ones that are not static, without those that are overridden. */
  readonly methods: BoundMethod[] = [];

  constructor(
    readonly hierarchy: Hierarchy,
    readonly settings: Settings,
  ) {
    this.described = hierarchy.levels[0]!.described;
    this.fields = instanceFields(hierarchy);
    const seen = new Set<string>();
    for (const level of hierarchy.levels) {
      for (const method of level.described.methods) {
        const types = method.parameters.map(({ type }) => typeIn(level, type)?.name);
        const signature = `${method.name}(${types.join()})`;
        if (has(method, 'public') && !has(method, 'static') && !seen.has(signature)) {
          this.methods.push({ ...level, method });
        }
        seen.add(signature);
      }
    }
  }

  field(name: string | undefined): BoundField | undefined {
    return this.fields.findLast(({ field }) => field.name === name);
  }

  /** The field whose annotations count for an accessor. `stem` is its name without `get`, `is` or `set`. */
  fieldFor(stem: string, isWriting: boolean): BoundField | undefined {
    const { isV1, traits } = this.settings;
    const flag =
      isV1 || traits.has(isWriting ? 'findsFlagOfGetter' : 'findsFlagOfSetter') ? this.field(`is${stem}`) : undefined;
    return this.field(lowerFirst(stem)) ?? this.field(stem) ?? (isBoolean(flag?.type) ? flag : undefined);
  }

  /** fastjson 2 follows the JavaBeans rule, by which `getURL` is `URL`. fastjson 1 makes that `uRL`. */
  propertyName(stem: string, isWriting: boolean): string {
    const { isV1, isCompatible } = this.settings;
    const lower = lowerFirst(stem);
    if (isV1 || (isCompatible && isWriting) || !/^[A-Z]{2}/.test(stem)) return lower;
    const field = this.field(lower)?.field;
    return field && (has(field, 'public') || (isWriting && !/[a-z]/.test(stem))) ? lower : stem;
  }

  /** What a setter of fastjson 2 answers to besides its name. So it reads the `uName` that fastjson 1 wrote. */
  otherSpellings(stem: string): string[] {
    if (this.settings.isV1) return [];
    if (/^[A-Z]{2}/.test(stem)) return [lowerFirst(stem), stem.slice(0, 2).toLowerCase() + stem.slice(2)];
    return this.field(stem) ? [stem] : [];
  }
}

export function typeIn({ bindings }: Pick<Level, 'bindings'>, type: JavaType | undefined): JavaType | undefined {
  return type && bound(type, bindings);
}

export function isBoolean(type: JavaType | undefined): boolean {
  return type?.name === 'java.lang.Boolean';
}

export function lowerFirst(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}
