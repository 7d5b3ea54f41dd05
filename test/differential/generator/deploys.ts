// A deploy is a case with a second version. Each version has a value that shows what the change does.
import { caseOf } from './index';
import { collectionOf } from './values';

const RETYPED = {
  int: ['long', 'Integer', 'String'],
  Integer: ['Long', 'int', 'String'],
  long: ['Long', 'String'],
  Long: ['String', 'long'],
  String: ['Integer', 'List'],
  Date: ['LocalDateTime', 'Long'],
  double: ['BigDecimal'],
  Boolean: ['boolean', 'Integer'],
  boolean: ['Boolean'],
};
const TEXT = { String: 'Alice', Integer: '42', int: '42', Long: '42', long: '42' };

const isPlain = ({ getter, setter, name, annotations, initializer, isTransient }) =>
  getter === undefined &&
  setter === undefined &&
  name !== 'serial' &&
  annotations.length === 0 &&
  !initializer &&
  !isTransient;
const plainField = ({ fields }, test = () => true) => fields.find((one) => isPlain(one) && test(one));
const enumOf = (d) => d.shapes.find(({ constants }) => constants);

/** Every value of the new version holds the constant. */
function useConstant(d, root, constant) {
  const visit = (value) => {
    if (value?.kind === 'enum' && value.type === d.binaryName(enumOf(d))) value.constant = constant;
    for (const part of [value?.value, ...(value?.items ?? []), ...(value?.entries ?? []).flat()]) if (part) visit(part);
  };
  for (const value of [root.value, ...d.shapes.flatMap(({ fields }) => fields.map((field) => field.value))]) {
    visit(value);
  }
  return true;
}

const CHANGES = {
  addField: [10, (d, shape) => d.addField(shape, d.plainValue())],
  removeField: [
    6,
    (d, shape) => {
      const field = shape.fields.length > 1 && plainField(shape, ({ value }) => value.kind === 'scalar');
      return field && shape.fields.splice(shape.fields.indexOf(field), 1);
    },
  ],
  renameField: [6, (d, shape) => plainField(shape) && (plainField(shape).name += 'Value')],
  retypeField: [
    7,
    (d, shape) => {
      const field = plainField(
        shape,
        ({ type, value }) => type in RETYPED && value.kind === 'scalar' && value.text !== '42',
      );
      const type = field && d.random.pick(RETYPED[field.type]);
      return (
        field &&
        Object.assign(field, type === 'List' ? collectionOf('List', d.scalar('String')) : d.scalar(type, TEXT[type]))
      );
    },
  ],
  reorderFields: [3, (d, { fields }) => fields.length > 1 && fields.reverse()],
  addMethod: [6, (d, shape) => shape.members.push('public String print() { return "item"; }')],
  addPrivateMethod: [4, (d, shape) => shape.members.push('private boolean check() { return true; }')],
  addGetter: [3, (d, shape) => shape.members.push('public boolean isExpired() { return false; }')],
  addComment: [3, (d, shape) => shape.members.push('// Stored in the cache.')],
  ignoreUnknown: [
    2,
    (d, shape) =>
      shape.annotations.length === 0 && shape.annotations.push('@JsonIgnoreProperties(ignoreUnknown = true)'),
  ],
  addInterface: [2, (d, shape) => shape.interfaces.push('Cloneable')],
  changeUid: [2, (d, shape) => shape.isSerializable && (shape.uid = '2')],
  dropUid: [1, (d, shape) => shape.isSerializable && shape.uid && !(shape.uid = undefined)],
  removeConstant: [8, (d, _, root) => enumOf(d)?.constants.splice(1, 1) && useConstant(d, root, 'NEW')],
  renameConstant: [5, (d, _, root) => enumOf(d)?.constants.splice(1, 1, 'SETTLED') && useConstant(d, root, 'SETTLED')],
  insertConstant: [8, (d, _, root) => enumOf(d)?.constants.unshift('DRAFT') && useConstant(d, root, 'DRAFT')],
  appendConstant: [8, (d, _, root) => enumOf(d)?.constants.push('ARCHIVED') && useConstant(d, root, 'ARCHIVED')],
  reorderConstants: [5, (d) => enumOf(d)?.constants.push(enumOf(d).constants.shift())],
};

function change(d, root) {
  const classes = d.shapes.filter(({ constants, isInterface }) => !constants && !isInterface);
  while (classes.length > 0) {
    const name = d.random.entry(CHANGES);
    if (CHANGES[name][1](d, d.random.pick(classes), root)) return name;
  }
  return undefined;
}

/** Those of a seed's cases that have a class to change. */
export const deploysOf = (seed, count) =>
  Array.from({ length: count }, (_, number) => caseOf(seed, number, change)).filter(({ next }) => next);
