import { LAZY } from '../../../faults/data-messages';
import { fill } from '../../../language/messages';
import type { ValueNode } from '../../../model/value';
import { fieldOf, isContainer, textOf } from '../../nodes';
import { wrapperOf } from './collections';
import { requiredText, sameView, shownAs, type View, type Views } from './view';

/** Hibernate's snapshot is stored first and is not shown, so the objects move from there into the collection. */
function takeFromSnapshot(contents: ValueNode, snapshot: ValueNode | undefined): void {
  if (!isContainer(contents) || !snapshot || !isContainer(snapshot)) return;
  const hidden = new Set(snapshot.values);
  contents.values = contents.values.map((one) =>
    one.kind === 'reference' && hidden.delete(one.target) ? one.target : one,
  );
}

function collection(field: string): View {
  return (stored) => {
    if (requiredText(stored, 'initialized') === 'false') {
      return shownAs(stored, 'text', fill(LAZY.collection, { role: requiredText(stored, 'role') }));
    }
    const contents = wrapperOf(field)(stored);
    if (contents) takeFromSnapshot(contents, fieldOf(stored.node, 'storedSnapshot'));
    return contents;
  };
}

/** A proxy that is loaded is stored as its entity. One with a composite id keeps its fields, which show that id. */
const proxy: View = (stored) => {
  const entity = requiredText(stored, 'entityName');
  const id = textOf(fieldOf(stored.node, 'id'));
  if (id !== undefined) return shownAs(stored, 'text', fill(LAZY.proxy, { entity, id }));
  stored.node.summary = fill(LAZY.collection, { role: entity });
  return stored.node;
};

/** The collections are in `internal` up to Hibernate 5, and in `spi` from 6. */
const PACKAGES = ['internal', 'spi'].map((name) => `org.hibernate.collection.${name}.Persistent`);
const CONTENTS = { Bag: 'bag', List: 'list', Set: 'set', SortedSet: 'set', Map: 'map', SortedMap: 'map' };

export const HIBERNATE_VIEWS: Views = {
  ...Object.fromEntries(
    PACKAGES.flatMap((prefix) => Object.entries(CONTENTS).map(([kind, field]) => [prefix + kind, collection(field)])),
  ),
  ...sameView('org.hibernate.proxy.pojo.', ['bytebuddy.SerializableProxy', 'javassist.SerializableProxy'], proxy),
};
