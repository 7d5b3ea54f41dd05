// The Kotlin grammar misreads some common forms, mostly without reporting an error. It is given other forms instead.
import { leftOut, substituted, type Excerpt, type Substitution } from './excerpt';
import { masked } from './masking';

const TYPE_TEXT = /[\w\s.,?*]/.source;
const TYPE_ARGUMENTS = `<(?:${TYPE_TEXT}|<(?:${TYPE_TEXT}|<${TYPE_TEXT}{1,200}>){1,200}>){1,200}>`;
const CALLED_NAME = /(?<!\w|\bclass |\binterface )(?!fun\b)\w+/.source;
/** The `>` that closes a call's type arguments. Looking back from it is quicker than trying each name. */
const END_OF_CALL_TYPES = new RegExp(String.raw`>(?= *[({])(?<=[\w>]>)(?<=${CALLED_NAME}${TYPE_ARGUMENTS})`, 'g');

/** What the grammar misreads, and what it is given instead. Names are read from the file, so they need not be kept. */
const REWRITES: readonly (readonly [RegExp, string])[] = [
  // `Name<Type>(argument)` is read as two comparisons, which `Name<Type?>(argument)` cannot be.
  [END_OF_CALL_TYPES, '?>'],
  // In `class A : B by b { ... }`, the body is read as a lambda that is passed to `b`.
  [/ by (?<=[:,]\s{0,99}[\w.]+(?:<.{1,200}>)? by )(?<!\bva[lr] [^()\n]{1,200})[\w.]+(?:\([^()]*\))?(?=\s*\{)/g, ' '],
  // It has no empty array. The element that stands in takes up no room in the file.
  [/\[\]/g, '[0]'],
  // A modifier may also be a name.
  [/\b(?:public|private|protected|internal|open|final|abstract|override|sealed|inline|external)(?= *[=.,):?])/g, 'x'],
  // The grammar predates guards in `when`, context parameters, `$$"..."` and trailing commas among type arguments.
  [/ if (?<=^[ \t]*!?is [\w.<>*, ]{1,200} if )/gm, ','],
  [/\bcontext\([^()]*\)(?=\s+(?:\w+ ){0,4}(?:fun|va[lr])\b)/g, ' '],
  [/\${1,9}(?=")|,(?=\s*>)/g, ' '],
  // These would stand inside the class that `asMembers` adds.
  [/@file:[\w.]*(?:\([^()]*\)|\[[^\]]*\])?/g, ' '],
];

const BEFORE_CONSTRUCTOR =
  /\bclass \w+(?:<.{1,200}>)?\s+(?:(?:@[\w.]+(?:\([^()]*\))?|private|protected|internal|public)\s+)*(?=constructor\b)/g;

function replacing(pattern: RegExp, code: string, text: string, offset = 0): Substitution[] {
  return [...code.matchAll(pattern)].map(({ 0: found, index }) => {
    return { start: offset + index, end: offset + index + found.length, text };
  });
}

/** The same code, in forms that the grammar reads as the compiler does. */
export function disambiguated(excerpt: Excerpt): Excerpt {
  const { code, comments } = masked(excerpt.text, 'kotlin');
  return substituted(excerpt, [
    // A comment at the start of a line hides the line break before it.
    ...comments.map(leftOut),
    ...REWRITES.flatMap(([pattern, text]) => replacing(pattern, code, text)),
    // A primary constructor on a line of its own is read as a secondary one of the outer class.
    ...[...code.matchAll(BEFORE_CONSTRUCTOR)].flatMap(({ 0: header, index }) =>
      replacing(/[\r\n]/g, header, ' ', index),
    ),
    // The scanner never returns from an annotation that ends the text.
    { start: code.length, end: code.length, text: '\n' },
  ]);
}

/**
 * A file's declarations as the members of a nameless class. At the top level the grammar allows expressions too,
 * and reads `@Name(x) class A {}` as an annotation on the infix call `(x) class A {}`.
 */
export function asMembers(outline: Excerpt): Excerpt {
  const end = outline.text.length;
  return substituted(outline, [
    { start: 0, end: 0, text: 'class F {\n' },
    { start: end, end, text: '}\n' },
  ]);
}
