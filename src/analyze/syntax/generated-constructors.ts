import { annotationOf, emptyMethod, fieldAssignment, type ClassDeclaration, type Method, type Variable } from './ir';
import { spanOf } from './syntax-tree';

/**
 * Adds the constructors that the compiler writes for a record, and that Lombok writes for its annotations. `compact` is
 * a record's constructor without a list of parameters.
 */
export function addGeneratedConstructors(owner: ClassDeclaration, compact?: Method): void {
  const first = (...names: string[]): string | undefined => names.find((name) => annotationOf(owner, name));
  const isFinal = (field: Variable): boolean =>
    field.modifiers.includes('final') ||
    (!annotationOf(field, 'NonFinal') && (!!first('Value') || !!annotationOf(owner, 'FieldDefaults')?.args.makeFinal));
  // Lombok moves the initializer of a @Builder.Default field into the builder.
  const isFixed = (field: Variable): boolean => isFinal(field) && !!field.value && !annotationOf(field, 'Default');
  const settable = owner.fields.filter((field) => !field.modifiers.includes('static') && !isFixed(field));
  const required = settable.filter((field) => !field.value && (isFinal(field) || annotationOf(field, 'NonNull')));
  const hasNone =
    owner.constructors.length === 0 && !first('NoArgsConstructor', 'AllArgsConstructor', 'RequiredArgsConstructor');

  const add = (generatedBy: string | undefined, parameters: Variable[]): void => {
    if (!generatedBy) return;
    // Spring injects an annotated field after construction, so that value is the one that stays.
    const kept = parameters.filter((field) => !annotationOf(field, 'Autowired', 'Resource', 'Inject'));
    owner.constructors.push({
      ...emptyMethod(owner.name, owner),
      annotations: compact?.annotations ?? [],
      generatedBy,
      parameters: parameters.map((field) => ({ ...field, value: undefined })),
      body: { kind: 'block', statements: kept.map(fieldAssignment), ...spanOf(owner) },
    });
  };

  if (owner.kind === 'record') {
    const names = (variables: Variable[]): string => variables.map(({ name }) => name).join();
    if (!owner.constructors.some(({ parameters }) => names(parameters) === names(settable))) add('record', settable);
    return;
  }
  add(first('NoArgsConstructor'), []);
  add(first('RequiredArgsConstructor'), required);
  const allBy = first('AllArgsConstructor') ?? (hasNone ? first('SuperBuilder', 'Builder', 'Value') : undefined);
  add(allBy, settable);
  if (!allBy && hasNone) add(first('Data'), required);
}
