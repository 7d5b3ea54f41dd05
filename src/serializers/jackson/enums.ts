// The token that stands for each constant of an enum.
import type { ConstantDescription } from '../../model/class-description';
import { NULL, type JavaValue } from '../../model/java-value';
import { jsonNumber, jsonString, type JsonNode, type JsonScalar } from '../json/tree';
import { find, isMarked, obeyed, textOf, textsOf } from './annotations';
import type { ClassView } from './class-view';
import { modeOf } from './creators';
import { declaredAs, type Declared } from './declared';
import type { Mapper } from './mapper';
import { BAD_FORMAT, MISMATCH, writeScalar, type Misfit } from './scalars';

interface Constants {
  values: JavaValue[];
  /** Undefined for a constant whose token the code does not show. */
  tokens: (JsonScalar | undefined)[];
  byText: Map<string, JavaValue>;
  byDefault?: JavaValue;
  /** What gives the tokens. A writer and a reader that agree on this understand each other. */
  source: 'name' | 'toString' | 'JsonValue';
  hasCreator: boolean;
}

function constantsOf({ view, direction, mapper }: Declared): Constants {
  return mapper.remember(direction === 'write' ? writeEnum : readEnum, view!.type.name, () => {
    const { described, fields, methods, factories } = view!;
    const isValue = ({ annotations }: (typeof fields | typeof methods)[number]): boolean =>
      isMarked(annotations, 'JsonValue');
    const toString = methods.find(({ method }) => method.name === 'toString' && method.parameters.length === 0);
    const usesToString =
      !!toString && mapper.isOn(direction === 'write' ? 'WRITE_ENUMS_USING_TO_STRING' : 'READ_ENUMS_USING_TO_STRING');
    const source = [...fields, ...methods].some(isValue) ? 'JsonValue' : usesToString ? 'toString' : 'name';
    const field =
      source === 'JsonValue'
        ? (fields.find(isValue)?.field.name ?? methods.find(isValue)?.method.returnsField)
        : toString?.method.returnsField;
    const values = described.constants.map(({ name }): JavaValue => ({
      kind: 'enum',
      type: described.name,
      constant: name,
    }));
    const tokens = described.constants.map((constant) => tokenOf(constant, source, field, view!, mapper));
    const annotations = described.constants.map((constant) => obeyed(constant, described.name, mapper));
    const texts = values.flatMap((value, index) =>
      [...textsOf(find(annotations[index]!, 'JsonAlias')), tokens[index]?.text ?? []]
        .flat()
        .map((text) => [text, value] as const),
    );
    const byDefault = values[annotations.findIndex((one) => find(one, 'JsonEnumDefaultValue'))];
    return {
      values,
      tokens,
      byText: new Map(texts.toReversed()),
      byDefault,
      source,
      hasCreator: factories.some(modeOf),
    };
  });
}

function tokenOf(
  constant: ConstantDescription,
  source: Constants['source'],
  field: string | undefined,
  view: ClassView,
  mapper: Mapper,
): JsonScalar | undefined {
  const renamed = textOf(find(obeyed(constant, view.type.name, mapper), 'JsonProperty'));
  if (find(view.annotations, 'JsonNaming') && mapper.isJackson3) return undefined;
  if (source === 'name' || (source === 'toString' && renamed && !mapper.isBefore(2, 16))) {
    return jsonString(renamed || constant.name);
  }
  const value = field === undefined ? undefined : constant.fields[field];
  return value?.kind === 'scalar'
    ? writeScalar(value.text, declaredAs({ name: value.type, args: [] }, 'write', mapper))
    : undefined;
}

export function writeEnum(constant: string, declared: Declared): JsonNode {
  const { values, tokens, source } = constantsOf(declared);
  const { format, mapper } = declared;
  const index = values.findIndex((value) => value.kind === 'enum' && value.constant === constant);
  const isIndex = format.shape ? format.shape.startsWith('NUMBER') : mapper.isOn('WRITE_ENUMS_USING_INDEX');
  return isIndex && source !== 'JsonValue' ? jsonNumber(String(index)) : (tokens[index] ?? { kind: 'unsure' });
}

/** Undefined if that depends on code that is not followed. */
export function readEnum(node: JsonNode, declared: Declared): JavaValue | Misfit | undefined {
  const { values, tokens, byText, byDefault, hasCreator } = constantsOf(declared);
  const { mapper, type } = declared;
  const known = 'text' in node ? byText.get(node.text) : undefined;
  // A creator can do anything, but it is there to take the tokens that the enum writes.
  if (hasCreator) return known && { kind: 'unknown', type: type.name };
  if (node.kind !== 'string' && node.kind !== 'integer') return MISMATCH;
  const isIndex =
    node.kind === 'integer'
      ? tokens[0]?.kind !== 'integer' || mapper.isBefore(2, 13)
      : !known && /^\d+$/.test(node.text);
  if (node.kind === 'integer' && isIndex && mapper.isOn('FAIL_ON_NUMBERS_FOR_ENUMS')) return BAD_FORMAT;
  if (tokens.includes(undefined) && !known) return undefined;
  const found =
    (isIndex ? values[Number(node.text)] : known) ??
    (mapper.isOn('ACCEPT_CASE_INSENSITIVE_ENUMS') ? ignoringCase(node.text, byText) : byText.get(node.text.trim()));
  if (found && !(isIndex && node.kind === 'integer' && !values[Number(node.text)])) return found;
  if (byDefault && mapper.isOn('READ_UNKNOWN_ENUM_VALUES_USING_DEFAULT_VALUE')) return byDefault;
  if (find(declared.annotations, 'JsonFormat')?.values.with) return undefined;
  return mapper.isOn('READ_UNKNOWN_ENUM_VALUES_AS_NULL') ? NULL : BAD_FORMAT;
}

function ignoringCase(text: string, byText: Constants['byText']): JavaValue | undefined {
  return [...byText].find(([name]) => name.toLowerCase() === text.toLowerCase())?.[1];
}
