import { isFormat } from '../decode/registry';
import type { Format } from '../model/formats';
import { compileGlob } from './glob';
import { familyOf } from './key-family';

/** The setting: a format's name for each key pattern. Users edit it, so any text may stand there. */
export type FormatOverrides = Readonly<Record<string, string>>;

interface Override {
  text: string;
  remembered: Format;
}

/** Gives the longest pattern that matches a key's name, with the format that the user chose for its values. */
export function compileOverrides(overrides: FormatOverrides): (name: string) => Override | undefined {
  const compiled = Object.entries(overrides)
    .sort(([a], [b]) => b.length - a.length)
    .flatMap(([text, remembered]) =>
      isFormat(remembered) ? [{ override: { text, remembered }, matches: compileGlob(text) }] : [],
    );
  return (name) => compiled.find(({ matches }) => matches(name))?.override;
}

/** The longest pattern that matches the name, or else the pattern to offer for it. */
export function patternFor(name: string, overrides: FormatOverrides): { text: string; remembered?: Format } {
  return compileOverrides(overrides)(name) ?? { text: familyOf(name).pattern };
}
