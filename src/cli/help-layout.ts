import type { Argument, HelpConfiguration, Option } from 'commander';
import { t } from '../language/messages';
import { widthOf, wrapped } from './columns';

const TITLES: Partial<Record<string, string>> = {
  'Usage:': t('Usage:'),
  'Arguments:': t('Arguments:'),
  'Options:': t('Options:'),
  'Global Options:': t('Options of every command:'),
  'Commands:': t('Commands:'),
};

/** Commander's help pages, with its own words translated and with room for double-width characters. */
export const HELP_LAYOUT: HelpConfiguration = {
  showGlobalOptions: true,
  displayWidth: widthOf,
  boxWrap: wrapped,
  styleTitle: (title) => TITLES[title] ?? title,
  optionDescription: describe,
  argumentDescription: describe,
};

function describe(item: Option | Argument): string {
  const { description, argChoices } = item;
  const defaultValue = item.defaultValue as unknown;
  const facts = [
    argChoices && t('choices: {choices}', { choices: argChoices.join(', ') }),
    defaultValue !== undefined && t('default: {value}', { value: JSON.stringify(defaultValue) }),
  ].filter(Boolean);
  return facts.length > 0 ? t('{description} ({facts})', { description, facts: facts.join('; ') }) : description;
}
