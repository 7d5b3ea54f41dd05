// The classes of one case, while they are being made.
import { USUAL_STYLES } from './class-source';
import { collectionOf, mapOf, scalarOf } from './values';

const CLASS_NAMES = 'Order Customer Product Address Account Invoice Coupon Device Ticket Article Branch Parcel'.split(
  ' ',
);
const ENUM_NAMES = ['Status', 'Level', 'Stage', 'Phase', 'Grade', 'Mode'];
const FIELD_NAMES = `name title amount createdAt ownerId remark score region label source total note weight channel
  displayName unitPrice extra detail origin target rank zone batch topic`.split(/\s+/);
const PLAIN_TYPES = { String: 10, Long: 4, Integer: 3, int: 2, long: 1, boolean: 2, Boolean: 1, double: 1 };

export class Domain {
  shapes = [];
  /** Set if the source does not show what matters about the value, such as the class in an Object field. */
  dependsOnValue = false;

  constructor(name, random, library) {
    this.name = name;
    this.random = random;
    this.library = library;
    this.usesFastjson = library.startsWith('fastjson');
    this.isSerializable = random.chance(library === 'jdk' ? 0.88 : 0.5);
    this.hasUids = random.chance(0.7);
    this.usualStyle = random.entry(USUAL_STYLES);
  }

  scalar(type, text) {
    return scalarOf(type, this.random, text);
  }

  plainValue() {
    const { random } = this;
    const kind = random.weighted({ scalar: 20, list: 2, map: 1, decimal: 1, date: 1 });
    if (kind === 'list') return collectionOf('List', this.scalar('String'));
    if (kind === 'map') return mapOf('Map', this.scalar('String'), this.scalar('String'));
    return this.scalar({ decimal: 'BigDecimal', date: 'Date' }[kind] ?? random.weighted(PLAIN_TYPES));
  }

  /** A class in the project's usual style, with a few plain fields. */
  newClass(options = {}, fieldCount = this.random.pick([1, 2, 2, 3, 4])) {
    const shape = this.newShape(CLASS_NAMES, {
      style: this.usualStyle,
      isSerializable: this.isSerializable,
      uid: this.hasUids ? '1' : undefined,
      usesFastjson: this.usesFastjson,
      ...options,
    });
    for (let count = 0; count < fieldCount; count++) this.addField(shape, this.plainValue());
    return shape;
  }

  newEnum(style = this.random.pick(['plain', 'plain', 'coded'])) {
    const shape = this.newShape(ENUM_NAMES, { style, constants: ['NEW', 'PAID', 'CLOSED'] });
    return { type: shape.name, value: { kind: 'enum', type: this.binaryName(shape), constant: 'PAID' } };
  }

  newShape(names, options) {
    const free = names.filter((name) => !this.shapes.some((one) => one.name === name));
    const name = this.random.pick(free);
    const shape = { name, annotations: [], interfaces: [], fields: [], members: [], nested: [], ...options };
    shape.outer?.nested.push(shape);
    this.shapes.push(shape);
    return shape;
  }

  /** No two fields of a case have the same name, so none hides another. */
  addField(shape, { type, value }, options = {}) {
    const free = FIELD_NAMES.filter((name) => !this.shapes.some((one) => one.fields.some((f) => f.name === name)));
    const name = this.random.pick(free) ?? `field${this.shapes.flatMap((one) => one.fields).length}`;
    const field = { name, type, value, annotations: [], ...options };
    shape.fields.push(field);
    return field;
  }

  binaryName(shape) {
    return shape.outer ? `${this.binaryName(shape.outer)}$${shape.name}` : `${this.name}.${shape.name}`;
  }

  /** The fields are read when the value is turned into JSON, so the class may still change. */
  instanceOf(shape) {
    const all = (one) => [...(one.parent?.shape ? all(one.parent.shape) : []), ...one.fields];
    const fields = { toJSON: () => Object.fromEntries(all(shape).map(({ name, value }) => [name, value])) };
    const type = shape.outer ? `${shape.outer.name}.${shape.name}` : shape.name;
    return { type, value: { kind: 'object', type: this.binaryName(shape), fields } };
  }
}
