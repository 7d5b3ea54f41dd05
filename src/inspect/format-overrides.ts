import { compileGlob } from '../browse/glob';
import { familyOf } from '../browse/key-family';
import { isFormat } from '../decode/registry';
import type { Format } from '../model/formats';

/** The setting: a format's name for each key pattern. Users edit it, so any text may stand there. */
export type FormatOverrides = Readonly<Record<string, string>>;

/** The longest pattern that matches the name, or else the pattern to offer for it. */
export function patternFor(name: string, overrides: FormatOverrides): { text: string; remembered?: Format } {
  for (const [text, format] of Object.entries(overrides).sort(([a], [b]) => b.length - a.length)) {
    if (isFormat(format) && compileGlob(text)(name)) return { text, remembered: format };
  }
  return { text: familyOf(name).pattern };
}
