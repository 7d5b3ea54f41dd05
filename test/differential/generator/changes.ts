// One edit that makes the reader's version of the classes.
const RETYPED = { int: 'long', Integer: 'Long', Long: 'String', long: 'int', String: 'Integer', Date: 'LocalDateTime' };

const isPlain = ({ getter, setter, name }) => getter === undefined && setter === undefined && name !== 'serial';

const CHANGES = {
  addField: [5, (d, shape) => d.addField(shape, d.plainValue())],
  removeField: [5, (d, shape) => shape.fields.length > 1 && isPlain(shape.fields[0]) && shape.fields.shift()],
  renameField: [3, (d, { fields }) => isPlain(fields[0]) && (fields[0].name += 'Value')],
  retypeField: [
    4,
    (d, { fields }) => {
      const field = fields.find((one) => isPlain(one) && one.type in RETYPED && !one.initializer);
      return field && (field.type = RETYPED[field.type]);
    },
  ],
  reorderFields: [1, (d, { fields }) => fields.length > 1 && fields.reverse()],
  addMethod: [2, (d, shape) => shape.members.push('public String print() { return "item"; }')],
  changeUid: [1, (d, shape) => shape.isSerializable && (shape.uid = '2')],
  removeConstant: [6, (d) => enumOf(d)?.constants.splice(1, 1)],
  insertConstant: [6, (d) => enumOf(d)?.constants.unshift('DRAFT')],
  appendConstant: [3, (d) => enumOf(d)?.constants.push('ARCHIVED')],
};

const enumOf = (d) => d.shapes.find(({ constants }) => constants);

/** Returns the name of the change. */
export function changeClasses(d, shape) {
  for (;;) {
    const name = d.random.entry(CHANGES);
    if (CHANGES[name][1](d, shape)) return name;
  }
}
