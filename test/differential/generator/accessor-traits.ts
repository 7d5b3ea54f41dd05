// Fields whose accessors are missing, misnamed or do more than get and set.
import { capitalized, getterOf, setterOf } from './class-source';
import { collectionOf } from './values';

/** `change` gives the field's new parts, from the field and its capitalized name. */
function accessors(change, make = (d) => d.scalar('String')) {
  return (d, shape) => {
    const field = d.addField(shape, make(d));
    Object.assign(field, change(field, capitalized(field.name), d.random));
  };
}

const texts = (d) => collectionOf('List', d.scalar('String'));
const VISIBILITIES = ['private', 'protected', '', 'public'];

export const ACCESSOR_TRAITS = {
  noGetter: [3, accessors(() => ({ getter: false }))],
  noSetter: [4, accessors(() => ({ setter: false }))],
  bareField: [
    4,
    accessors((f, name, random) => ({ getter: false, setter: false, visibility: random.pick(VISIBILITIES) })),
  ],
  misnamedGetter: [
    3,
    accessors((f, name, random) => ({ getter: getterOf(f, random.pick([`get${name}Text`, f.name])) })),
  ],
  misnamedSetter: [1, accessors((f, name) => ({ setter: setterOf(f, `with${name}`) }))],
  misnamedBoth: [
    1,
    accessors((f, name) => ({ getter: getterOf(f, `get${name}Text`), setter: setterOf(f, `set${name}Text`) })),
  ],
  privateSetter: [1, accessors((f) => ({ setter: setterOf(f).replace('public', 'private') }))],
  optionalGetter: [
    1,
    accessors((f, name) => ({
      getter: `public Optional<String> get${name}() { return Optional.ofNullable(${f.name}); }`,
    })),
  ],
  trimmingSetter: [
    1,
    accessors((f, name) => ({
      setter: `public void set${name}(String value) { this.${f.name} = value == null ? null : value.trim(); }`,
    })),
  ],
  defaultingGetter: [
    1,
    accessors((f, name) => ({ getter: `public String get${name}() { return ${f.name} == null ? "" : ${f.name}; }` })),
  ],
  guardedList: [
    1,
    accessors(
      (f, name) => ({ getter: `public List<String> get${name}() { return Collections.unmodifiableList(${f.name}); }` }),
      texts,
    ),
  ],
  finalList: [2, accessors(() => ({ isFinal: true, initializer: 'new ArrayList<>()', setter: false }), texts)],
  initializedList: [2, accessors(() => ({ initializer: 'new ArrayList<>()' }), texts)],
  initialized: [1, accessors(() => ({ initializer: '"none"' }))],
  trueByDefault: [
    1,
    accessors(
      () => ({ initializer: 'true' }),
      (d) => d.scalar('boolean', 'false'),
    ),
  ],
};
