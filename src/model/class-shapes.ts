/** What source code says about a class. Kryo stores values without their names or types, so it needs this. */
export interface ClassShape {
  kind: 'class' | 'record' | 'enum' | 'interface';
  /** Whether it is declared `final`. Records and enums are unless this is false, as for an enum whose constants have bodies. */
  final?: boolean;
  /** The binary name of the class that it extends; absent for `Object`. */
  superclass?: string;
  /** Its own fields that are neither static nor transient, in declaration order. */
  fields: readonly FieldShape[];
  /** An enum's constants, in declaration order. */
  constants?: readonly string[];
}

export interface FieldShape {
  name: string;
  /** The erased type: `int`, `java.util.List`, `com.example.Order$Line`, `byte[]`. */
  type: string;
  /** As `['java.lang.String', 'java.util.List<java.lang.Long>']`. A wildcard or a type variable is its bound. */
  typeArguments?: readonly string[];
}

/** Shapes by binary class name, as `com.example.Order$Line`. A `Map` is one. */
export interface ClassShapes {
  get(className: string): ClassShape | undefined;
}
