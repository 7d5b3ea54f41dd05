// The fields that a method plainly leaves unset in an object that it makes and stores.
import type { ClassLookup } from '../../model/class-description';
import type { JavaType } from '../../model/java-types';
import { hierarchyOf } from '../../serializers/classes';
import { isLogging } from '../evaluate/logging';
import { oncePer } from '../once-per';
import { propertyOf } from '../project/accessors';
import type { ProjectClass } from '../project/classes';
import type { Project } from '../project/project';
import type { Method, Node, NodeOf } from '../syntax/ir';
import type { Site } from '../syntax/locations';
import { methodAround } from '../syntax/members';
import { someNode } from '../syntax/walk';

/** A method that names more properties than this is generated, and is not followed. */
const MAX_PROPERTIES = 200;

/** The fields that may hold a value after `new T()` and the accessors of these properties. Undefined if any may. */
export function fieldsSet(
  type: JavaType,
  properties: string[],
  classes: ClassLookup,
  project: Project,
): Set<string> | undefined {
  const owner = project.classes.of(type);
  const isPlain = ({ declaration, unit }: ProjectClass): boolean =>
    unit.language === 'java' && declaration.initializers.length === 0;
  if (!owner || !project.classes.lineage(owner).every(isPlain)) return undefined;
  const levels = hierarchyOf(type, classes).levels.map(({ described }) => described);
  const called = levels.flatMap(({ constructors, methods }) => [
    ...constructors.filter(({ parameters }) => parameters.length === 0),
    ...methods.filter(({ name }) => properties.includes(propertyOf(name) ?? '')),
  ]);
  if (called.some(({ mayChange }) => mayChange === 'any')) return undefined;
  return new Set([
    ...properties,
    ...levels.flatMap(({ fields }) => fields.filter(({ initial }) => initial).map(({ name }) => name)),
    ...called.flatMap(({ mayChange, parameters, returnsField }) => [
      ...mayChange,
      ...parameters.flatMap(({ assignsTo }) => assignsTo ?? []),
      ...(returnsField ? [returnsField] : []),
    ]),
  ]);
}

/** Undefined unless the site names a local that holds a `new T()`, and nothing but its accessors has had it so far. */
export function propertiesSetBefore(site: Site): string[] | undefined {
  const method = methodAround(site);
  if (!method) return undefined;
  const { blank, exposed, accessed, names } = firstEventsIn(method);
  const isBefore = (offset = Infinity): boolean => offset < site.span.start;
  const named = names.get(site.span.start);
  if (named?.end !== site.span.end || accessed.size > MAX_PROPERTIES) return undefined;
  if (!isBefore(blank.get(named.name)) || isBefore(exposed.get(named.name))) return undefined;
  return [...accessed].filter(([, offset]) => isBefore(offset)).map(([property]) => property);
}

/** The offsets at which things first happen in a method, by name. */
interface FirstEvents {
  /** A local is declared as `new T()`. */
  blank: Map<string, number>;
  /** It is declared in another way or again, or used other than through an accessor. */
  exposed: Map<string, number>;
  /** A property's accessor is called. Setters may be chained, so a call on anything counts. */
  accessed: Map<string, number>;
  /** Each mention of such a local, by its offset. */
  names: Map<number, NodeOf<'name'>>;
}

const firstEventsIn = oncePer(({ body }: Method): FirstEvents => {
  const events: FirstEvents = { blank: new Map(), exposed: new Map(), accessed: new Map(), names: new Map() };
  const note = (event: 'blank' | 'exposed' | 'accessed', name: string, { start }: Node): unknown =>
    events[event].set(name, Math.min(start, events[event].get(name) ?? Infinity));
  const harmless = new Set<Node | undefined>();
  someNode(body, (node) => {
    if (node.kind === 'local') {
      const isBlank = node.value?.kind === 'new' && node.value.args.length === 0 && !node.value.body;
      note(isBlank && !events.blank.has(node.name) ? 'blank' : 'exposed', node.name, node);
    } else if (node.kind === 'name' && !harmless.has(node)) {
      note('exposed', node.name, node);
      if (events.blank.has(node.name)) events.names.set(node.start, node);
    } else if (node.kind === 'call' && isLogging(node)) {
      // A getter in a log line only reads.
      for (const argument of node.args) someNode(argument, (part) => !harmless.add(part));
    } else if (node.kind === 'call' && !harmless.has(node) && propertyOf(node.name)) {
      note('accessed', propertyOf(node.name)!, node);
      harmless.add(node.target);
    }
    return false;
  });
  return events;
});
