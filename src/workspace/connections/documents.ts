import { readSettingsDocuments } from '../../analyze/project/settings';
import { t } from '../../language/messages';
import { decodeFileText, decodePropertiesText } from '../text-encoding';

/** One document of a configuration file, by `settingKey`. A list is its items joined by commas. */
export type Properties = Map<string, string>;

/** The documents of a `.properties` or YAML file. It throws, quoting no text, where YAML does not parse. */
export function readDocuments(path: string, bytes: Uint8Array): Properties[] {
  const text = path.endsWith('.properties') ? decodePropertiesText(bytes) : decodeFileText(bytes);
  return readSettingsDocuments(path, text).map(({ settings, faultyLine }) => {
    if (faultyLine) throw new Error(t('Line {line} is not valid YAML.', { line: faultyLine }));
    return new Map([...settings].map(([key, { value }]) => [key, value]));
  });
}
