import * as l10n from '@vscode/l10n';

/** The names between braces in a sentence. Braces around anything but a word are text. */
export type Placeholder<Text extends string> = Text extends `${string}{${infer Name}}${infer Rest}`
  ? (Name extends '' | `${string}${' ' | '"' | '{'}${string}` ? never : Name) | Placeholder<Rest>
  : never;

export type Values<Text extends string> = Readonly<Record<Placeholder<Text>, string | number>>;

export const LANGUAGES = ['en', 'zh-CN'] as const;
export type Language = (typeof LANGUAGES)[number];

/** From each English message to its translation. */
export type Translations = Readonly<Record<string, string>>;

let current: Language = 'en';

/**
 * A process, worker or page has one language. Its entry point calls this before it loads any other module, because
 * tables of messages are translated as their module loads.
 */
export function useLanguage(language: Language, translations: Translations): void {
  current = language;
  l10n.config({ contents: translations });
}

export function currentLanguage(): Language {
  return current;
}

/**
 * A message in the user's language. `text` must be a literal, so that `npm run l10n` finds it. Without `values`, the
 * placeholders stay for a later `fill`.
 */
export function t<Text extends string>(text: Text): Text;
export function t<Text extends string>(text: Text, values: Values<Text>): string;
export function t<Text extends string>(text: Text, values?: Values<Text>): string {
  const translated = l10n.t(text) as Text;
  return values ? fill(translated, values) : translated;
}

/** Fills the placeholders of a message that `t` has translated. */
export function fill<Text extends string>(text: Text, values: Values<Text>): string {
  const given: Readonly<Record<string, string | number>> = values;
  return text.replace(/\{(\w+)\}/g, (whole, name: string) =>
    Object.hasOwn(given, name) ? String(given[name]) : whole,
  );
}

/** Whole sentences in a row. Chinese punctuation needs no space after it. */
export function sentences(...parts: readonly (string | false | undefined)[]): string {
  return parts.reduce<string>((text, part) => {
    if (!part) return text;
    return text === '' || /[。！？：）]$/.test(text) ? text + part : `${text} ${part}`;
  }, '');
}
