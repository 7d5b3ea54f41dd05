import type { JavaType } from '../../model/java-types';
import { propertyOf } from '../project/accessors';
import { reachedTypes, type FieldsOf, type Reached } from '../project/class-traits';
import type { Classes, ProjectClass } from '../project/classes';
import { bodySpanOf, type Node } from '../syntax/ir';
import { textAt, type Site } from '../syntax/locations';
import { someNode } from '../syntax/walk';

/** `reachedTypes` for the value at `site`, without the fields that its method plainly leaves null. */
export function typesWrittenAt(site: Site, root: JavaType, classes: Classes, fieldsOf: FieldsOf): Reached[] {
  return reachedTypes(root, classes, (type) => {
    const assigned = type.name === root.name ? propertiesSetBefore(site, classes) : undefined;
    if (!assigned || !startsBlank(type, classes)) return fieldsOf(type);
    return fieldsOf(type).filter(({ field }) => field.value ?? assigned.has(field.name));
  });
}

/** Whether only a field's initializer or its own setter can give it a value. */
function startsBlank(owner: ProjectClass, classes: Classes): boolean {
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
function propertiesSetBefore(site: Site, classes: Classes): Set<string> | undefined {
  const { unit, span } = site;
  const name = textAt(site);
  const method = classes
    .parsed(unit.file)
    .classes.flatMap(({ declaration }) => declaration.methods)
    .findLast((one) => (bodySpanOf(one)?.start ?? Infinity) <= span.start && span.end <= bodySpanOf(one)!.end);
  const isIt = (node: Node | undefined): boolean => node?.kind === 'name' && node.name === name;
  const assigned = new Set<string>();
  let [created, mentions] = [0, 0];
  someNode(method?.body, (node) => {
    if (node.start >= span.start) return false;
    if (node.kind === 'local' && node.name === name) {
      created += node.value?.kind === 'new' && node.value.args.length === 0 && !node.value.body ? 1 : 2;
    }
    if (isIt(node)) mentions++;
    const property = node.kind === 'call' ? propertyOf(node.name) : undefined;
    if (node.kind !== 'call' || !property) return false;
    // Setters may be chained, so any of that name counts.
    assigned.add(property);
    if (isIt(node.target)) mentions--;
    return false;
  });
  return created === 1 && mentions === 0 ? assigned : undefined;
}
