// The fields that a method plainly leaves unset in an object that it makes and stores.
import { oncePer } from '../once-per';
import { propertyOf } from '../project/accessors';
import type { Classes, ProjectClass } from '../project/classes';
import type { Method, Node, NodeOf } from '../syntax/ir';
import type { Site } from '../syntax/locations';
import { methodAround } from '../syntax/members';
import { someNode } from '../syntax/walk';

/** A method that names more properties than this is generated, and is not followed. */
const MAX_PROPERTIES = 200;

/** Whether only a field's initializer or its own setter can give it a value. */
export function startsBlank(owner: ProjectClass, classes: Classes): boolean {
  return classes.lineage(owner).every(({ declaration: { constructors, initializers, methods }, unit }) => {
    const assignsOther = (body: Node | undefined, own?: string): boolean =>
      someNode(
        body,
        (node) => node.kind === 'call' || (node.kind === 'assign' && 'name' in node.target && node.target.name !== own),
      );
    return (
      unit.language === 'java' &&
      initializers.length === 0 &&
      !constructors.some(
        ({ parameters, body, delegation }) =>
          parameters.length === 0 && (!!delegation?.args.length || assignsOther(body)),
      ) &&
      !methods.some(
        ({ name, body }) =>
          /^[gs]et/.test(name) && assignsOther(body, name.startsWith('set') ? propertyOf(name) : undefined),
      )
    );
  });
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
  const accessorTargets = new Set<Node | undefined>();
  someNode(body, (node) => {
    if (node.kind === 'local') {
      const isBlank = node.value?.kind === 'new' && node.value.args.length === 0 && !node.value.body;
      note(isBlank && !events.blank.has(node.name) ? 'blank' : 'exposed', node.name, node);
    } else if (node.kind === 'name' && !accessorTargets.has(node)) {
      note('exposed', node.name, node);
      if (events.blank.has(node.name)) events.names.set(node.start, node);
    } else if (node.kind === 'call' && propertyOf(node.name)) {
      note('accessed', propertyOf(node.name)!, node);
      accessorTargets.add(node.target);
    }
    return false;
  });
  return events;
});
