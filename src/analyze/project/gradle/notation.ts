// The ways in which a script names a library.
import type { Exclusion } from '../pom/read-pom';
import { EVERYTHING, type Request } from './model';
import { argumentsOf, Dsl, flattened, isKnownText, plain, textOf, truthOf } from './script/values';
import type { Call, Value } from './script/values';

/** A dependency that a script holds. `change` makes a change to it, unless the script cannot be followed there. */
export class DependencyDsl extends Dsl {
  constructor(
    readonly request: Request,
    change: (isKnown: boolean, make: () => void) => void,
  ) {
    const setVersion =
      (field: 'version' | 'strictly' | 'prefer') =>
      ({ args }: Call): void =>
        change(true, () =>
          Object.assign(request, field === 'strictly' && { version: '' }, { [field]: textOf(args[0]) }),
        );
    const version = new Dsl({
      methods: {
        strictly: setVersion('strictly'),
        require: setVersion('version'),
        prefer: setVersion('prefer'),
        reject: ({ args }) => change(true, () => (request.rejects = args.map(textOf))),
      },
    });
    const set = (name: string, value: Value): boolean => {
      const isOn = truthOf(value);
      if (/^(?:transitive|isTransitive)$/.test(name)) {
        change(isOn !== undefined, () => isOn || request.exclusions.push(EVERYTHING));
      } else if (/^(?:force|isForce)$/.test(name)) {
        change(isOn !== undefined, () => isOn && (request.strictly = request.version));
      } else if (name === 'classifier') change(true, () => (request.classifier = textOf(value)));
      else return false;
      return true;
    };
    super({
      set,
      methods: {
        exclude(call) {
          const exclusion = exclusionOf(call);
          change(isKnownExclusion(exclusion), () => request.exclusions.push(exclusion));
        },
        version: ({ block }) => block?.configure(version),
        artifact: ({ block }) => block?.configure(new Dsl({ set: (name, value) => set(name, value) || true })),
        capabilities: () => change(false, () => {}),
        attributes: () => change(false, () => {}),
      },
    });
  }
}

/** Jars, or folders of jars. */
export class FilesDsl extends Dsl {
  constructor(readonly paths: string[]) {
    super({});
  }
}

/** Undefined if the value does not say which library is meant. Its version may still be unknown. */
export function requestOf(given: Value): Request | undefined {
  if (given instanceof DependencyDsl) return { ...given.request, exclusions: [...given.request.exclusions] };
  const value = plain(given);
  const fields = value instanceof Map ? value : fieldsIn(textOf(value));
  const field = (name: string): string => (fields.get(name) ? textOf(fields.get(name)) : '');
  const [group, artifact] = [field('group'), field('name')];
  if (!group || !artifact || !isKnownText(group + artifact)) return undefined;
  // `1.0!!` is short for `strictly`, and `[1,2)!!1.5` adds `prefer`.
  const [version = '', preferred] = field('version').split('!!');
  const isStrict = preferred !== undefined;
  const rejects = flattened([fields.get('rejects') ?? []]).map(textOf);
  return {
    group,
    artifact,
    version: isStrict ? '' : version,
    strictly: isStrict ? version : field('strictly'),
    prefer: preferred ?? field('prefer'),
    classifier: field('classifier') || undefined,
    ...(rejects.length > 0 && { rejects }),
    // A notation that names an extension asks for that one file.
    exclusions: field('extension') ? [EVERYTHING] : [],
  };
}

/** The notations in a call. Kotlin may also give one library as several texts: `api("group", "name", "1")`. */
export function notationsIn(call: Call): Value[] {
  const [first, second] = call.args;
  const isInParts = typeof first === 'string' && !first.includes(':') && second !== undefined;
  return isInParts
    ? [argumentsOf(call, 'group', 'name', 'version', 'configuration', 'classifier')]
    : flattened(call.args);
}

export function exclusionOf(call: Call): Exclusion {
  const fields = argumentsOf(call, 'group', 'module');
  const part = (name: string): string => textOf(fields.get(name) ?? '*');
  return { group: part('group'), artifact: part('module') };
}

export function isKnownExclusion({ group, artifact }: Exclusion): boolean {
  return isKnownText(group + artifact);
}

function fieldsIn(text: string): Map<string, Value> {
  const [coordinates = '', extension = ''] = text.split('@');
  const [group = '', name = '', version = '', classifier = ''] = coordinates.split(':').map((part) => part.trim());
  return new Map([
    ['group', group],
    ['name', name],
    ['version', version],
    ['classifier', classifier],
    ['extension', extension],
  ]);
}
