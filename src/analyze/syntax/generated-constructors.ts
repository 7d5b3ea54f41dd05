import { annotationOf, emptyMethod, fieldAssignment, type ClassDeclaration, type Variable } from './ir';
import { spanOf } from './syntax-tree';

/** Adds the constructors that the compiler writes for a record, and that Lombok writes for its annotations. */
export function addGeneratedConstructors(owner: ClassDeclaration): void {
  const has = (...names: string[]): boolean => annotationOf(owner, ...names) !== undefined;
  const isFinal = (field: Variable): boolean =>
    field.modifiers.includes('final') || has('Value') || !!annotationOf(owner, 'FieldDefaults')?.args.makeFinal;
  const settable = owner.fields.filter(
    (field) => !field.modifiers.includes('static') && !(isFinal(field) && field.value),
  );
  const required = settable.filter((field) => isFinal(field) || annotationOf(field, 'NonNull'));
  const hasNone =
    owner.constructors.length === 0 && !has('NoArgsConstructor', 'AllArgsConstructor', 'RequiredArgsConstructor');

  const add = (parameters: Variable[]): void => {
    // Spring injects an annotated field after construction, so that value is the one that stays.
    const kept = parameters.filter((field) => !annotationOf(field, 'Autowired', 'Resource', 'Inject'));
    owner.constructors.push({
      ...emptyMethod(owner.name, owner),
      parameters: parameters.map((field) => ({ ...field, value: undefined })),
      body: { kind: 'block', statements: kept.map(fieldAssignment), ...spanOf(owner) },
    });
  };

  if (has('NoArgsConstructor') || (hasNone && has('SuperBuilder') && settable.length === 0)) add([]);
  if (has('RequiredArgsConstructor')) add(required);
  if (has('AllArgsConstructor') || owner.kind === 'record' || (hasNone && has('Value', 'Builder', 'SuperBuilder'))) {
    add(settable);
  } else if (hasNone && has('Data')) {
    add(required);
  }
}
