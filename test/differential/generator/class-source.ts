// Turns a shape into source. A field's `getter` and `setter` are false for none, or the source of an unusual one.
export const capitalized = (name) => name[0].toUpperCase() + name.slice(1);

const ALL_CONSTRUCTORS = '@NoArgsConstructor @AllArgsConstructor';
const BY_HAND = { getters: true, setters: true };
const IMMUTABLE = { getters: true, isFinal: true };

/** The ways to write a class that nearly every serializer can read. */
export const USUAL_STYLES = {
  bean: [5, BY_HAND],
  twoConstructors: [2, { ...BY_HAND, noArguments: 'public', allArguments: 'plain' }],
  data: [6, { lombok: '@Data' }],
  getterSetter: [2, { lombok: '@Getter @Setter' }],
  dataWithConstructors: [3, { lombok: `@Data ${ALL_CONSTRUCTORS}` }],
  builderWithConstructors: [2, { lombok: `@Data @Builder ${ALL_CONSTRUCTORS}` }],
  chained: [1, { lombok: '@Data @Accessors(chain = true)' }],
  publicFields: [1, { visibility: 'public' }],
};

export const OTHER_STYLES = {
  record: [9, { isRecord: true }],
  dataBuilder: [3, { lombok: '@Data @Builder' }],
  dataAllArguments: [2, { lombok: '@Data @AllArgsConstructor' }],
  value: [2, { lombok: '@Value', visibility: '' }],
  jacksonized: [2, { lombok: '@Value @Builder @Jacksonized', visibility: '' }],
  required: [1, { lombok: '@Getter @RequiredArgsConstructor', isFinal: true }],
  forced: [1, { lombok: '@Getter @NoArgsConstructor(force = true) @AllArgsConstructor', isFinal: true }],
  entity: [2, { lombok: '@Getter @NoArgsConstructor(access = AccessLevel.PROTECTED) @AllArgsConstructor' }],
  fluent: [1, { lombok: '@Data @Accessors(fluent = true)' }],
  immutable: [3, { ...IMMUTABLE, allArguments: 'plain' }],
  onlyConstructor: [2, { ...BY_HAND, allArguments: 'plain' }],
  creator: [3, { ...IMMUTABLE, allArguments: 'creator' }],
  unnamedCreator: [1, { ...IMMUTABLE, allArguments: 'unnamed' }],
  factory: [1, { ...IMMUTABLE, allArguments: 'factory' }],
  constructorProperties: [1, { ...IMMUTABLE, allArguments: 'properties' }],
  gettersOnly: [2, { getters: true }],
  privateConstructor: [1, { ...BY_HAND, noArguments: 'private', allArguments: 'plain' }],
  noAccessors: [2, {}],
  packageFields: [1, { visibility: '' }],
};

const STYLES = { ...USUAL_STYLES, ...OTHER_STYLES };
export const styleOf = (shape) => STYLES[shape.style][1];

export function classSource(shape) {
  if (shape.constants) return enumSource(shape);
  if (shape.isInterface) return `${shape.annotations.join('\n')}\npublic interface ${shape.name} {\n}`;
  const style = styleOf(shape);
  const interfaces = [...shape.interfaces, ...(shape.isSerializable ? ['Serializable'] : [])];
  const name = shape.name + (shape.variable ? `<${shape.variable}>` : '');
  const tail = interfaces.length > 0 ? ` implements ${interfaces.join(', ')}` : '';
  const modifiers = `public ${shape.outer && !shape.isInner ? 'static ' : ''}${shape.modifier && !style.isRecord ? `${shape.modifier} ` : ''}`;
  const components = shape.fields.map((field) => [...field.annotations, field.type, field.name].join(' '));
  return [
    ...shape.annotations,
    ...(style.lombok?.split(/ (?=@)/) ?? []),
    style.isRecord
      ? `${modifiers}record ${name}(${components.join(', ')})${tail} {`
      : `${modifiers}class ${name}${shape.parent ? ` extends ${shape.parent.type}` : ''}${tail} {`,
    shape.isSerializable && shape.uid ? `private static final long serialVersionUID = ${shape.uid}L;` : '',
    ...(style.isRecord ? [] : shape.fields.map((field) => fieldSource(field, style))),
    style.noArguments ? `${style.noArguments} ${shape.name}() {}` : '',
    style.allArguments ? constructorSource(shape, style.allArguments) : '',
    ...(style.isRecord ? [] : shape.fields.flatMap((field) => accessors(field, style))),
    ...shape.members,
    ...shape.nested.map(classSource),
    '}',
  ].join('\n');
}

function fieldSource(field, style) {
  const withheld = ['Getter', 'Setter'].filter((one) => style.lombok && field[one.toLowerCase()] !== undefined);
  const words = [
    ...field.annotations,
    ...withheld.map((one) => `@${one}(AccessLevel.NONE)`),
    field.visibility ?? style.visibility ?? 'private',
    field.isTransient && 'transient',
    (field.isFinal || style.isFinal) && 'final',
    field.type,
    field.name,
    field.initializer && `= ${field.initializer}`,
  ];
  return `${words.filter(Boolean).join(' ')};`;
}

export const getterName = ({ type, name }) => (type === 'boolean' ? 'is' : 'get') + capitalized(name);
export const getterOf = (field, name = getterName(field)) => `public ${field.type} ${name}() { return ${field.name}; }`;
export const setterOf = ({ type, name }, method = `set${capitalized(name)}`) =>
  `public void ${method}(${type} ${name}) { this.${name} = ${name}; }`;

function accessors(field, style) {
  return [
    field.getter ?? (style.getters && getterOf(field)),
    field.setter ?? (style.setters && setterOf(field)),
  ].filter(Boolean);
}

function constructorSource({ name, fields, variable, usesFastjson }, kind) {
  const names = fields.map((field) => field.name);
  const creator = usesFastjson ? '@JSONCreator' : '@JsonCreator';
  const label = (field) => (usesFastjson ? `@JSONField(name = "${field.name}") ` : `@JsonProperty("${field.name}") `);
  const parameters = (isNamed) => fields.map((one) => `${isNamed ? label(one) : ''}${one.type} ${one.name}`).join(', ');
  const body = `{\n${names.map((one) => `this.${one} = ${one};\n`).join('')}}`;
  if (kind === 'factory') {
    const generic = variable ? `<${variable}>` : '';
    return `private ${name}(${parameters(false)}) ${body}
      ${creator}
      public static ${generic} ${name}${generic} of(${parameters(true)}) { return new ${name}${generic}(${names.join(', ')}); }`;
  }
  const properties = `@ConstructorProperties({${names.map((one) => `"${one}"`).join(', ')}})`;
  const annotation = { creator, unnamed: creator, properties }[kind] ?? '';
  return `${annotation}\npublic ${name}(${parameters(kind === 'creator')}) ${body}`;
}

function enumSource({ name, constants, style, annotations }) {
  const coded = (onGetter, rest = '') => `${constants.map((one) => `${one}(${one.length * 10})`).join(', ')};
    private final int code;
    ${name}(int code) { this.code = code; }
    ${onGetter} public int getCode() { return code; }
    ${rest}`;
  const lookup = `@JsonCreator
    public static ${name} of(int code) {
      for (${name} one : values()) if (one.code == code) return one;
      throw new IllegalArgumentException("No such code");
    }`;
  const body = {
    plain: constants.join(', '),
    coded: coded(''),
    jsonValue: coded('@JsonValue'),
    jsonValueAndCreator: coded('@JsonValue', lookup),
    asObject: coded(''),
    renamed: constants.map((one) => `@JsonProperty("${one.toLowerCase()}") ${one}`).join(', '),
    bodies: `${constants.map((one) => `${one} { int rank() { return ${one.length}; } }`).join(',\n')};\nabstract int rank();`,
  }[style];
  const format = style === 'asObject' ? '@JsonFormat(shape = JsonFormat.Shape.OBJECT)' : '';
  return `${[...annotations, format].join('\n')}\npublic enum ${name} {\n${body}\n}`;
}
