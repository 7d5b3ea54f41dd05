import { settingKey } from '../../analyze/project/settings';
import { t } from '../../language/messages';
import type { Properties } from './documents';

export interface Document {
  path: string;
  /** From a name such as `application-dev.yml`. */
  fileProfile: string | undefined;
  properties: Properties;
}

const PROFILE_TOKEN = /[!&|(),]|[^\s!&|(),]+/g;
const FORCED_PLATFORM = 'spring.main.cloudplatform';
const MAX_PROFILES = 100;

function conditionOf({ properties }: Document): string | undefined {
  return properties.get('spring.config.activate.onprofile') || properties.get('spring.profiles') || undefined;
}

/** Names that a placeholder decides are left out. */
function namesIn(list = ''): string[] {
  const withDefaults = list.replace(/\$\{[^:{}]*:([^{}]*)\}/g, '$1');
  return (withDefaults.match(PROFILE_TOKEN) ?? []).filter((token) => /^[\p{L}\d][\p{L}\d._+-]*$/u.test(token));
}

/** The sets of profiles that the application may run with: the one that its files activate, each one alone, and none. */
export function profileChoices(documents: readonly Document[], platform?: string): string[][] {
  const declared = namesIn(
    documentsFor(documents, [], platform).findLast(hasActive)?.properties.get('spring.profiles.active'),
  );
  const mentioned = documents.flatMap((document) => [
    ...namesIn(document.fileProfile),
    ...namesIn(conditionOf(document)),
    ...[...document.properties.keys()].flatMap((name) => /^spring\.profiles\.group\.(.+)/.exec(name)?.[1] ?? []),
  ]);
  return [declared, [], ...[...new Set(mentioned)].map((name) => [name])];
}

function hasActive({ properties }: Document): boolean {
  return properties.has('spring.profiles.active');
}

function platformOf({ properties }: Document): string | undefined {
  return properties.get('spring.config.activate.oncloudplatform')?.trim().toLowerCase() || undefined;
}

/** The cloud platforms that the files tell apart: the one that they force, none (undefined), and each that they name. */
export function platformChoices(documents: readonly Document[]): (string | undefined)[] {
  const forced = documents.findLast((it) => isGeneral(it) && it.properties.has(FORCED_PLATFORM));
  const names = [
    forced?.properties.get(FORCED_PLATFORM)?.trim().toLowerCase(),
    undefined,
    ...documents.map(platformOf),
  ];
  return [...new Set(names.map((name) => (name === 'none' ? undefined : name)))];
}

function isGeneral(document: Document): boolean {
  return !document.fileProfile && !conditionOf(document) && !platformOf(document);
}

/** The documents that apply under the chosen profiles, on a cloud platform or on none. A later one overrides an earlier one. */
export function documentsFor(all: readonly Document[], chosen: readonly string[], platform = 'none'): Document[] {
  const documents = all.filter((it) => settingKey(platformOf(it) ?? platform) === settingKey(platform));
  const listed = (property: string, from: readonly Document[]): string[] =>
    from.flatMap(({ properties }) => namesIn(properties.get(property)));
  const general = documents.filter((document) => !document.fileProfile && !conditionOf(document));

  const active: string[] = [];
  const activate = (name: string): void => {
    if (active.includes(name)) return;
    if (active.push(name) > MAX_PROFILES) {
      throw new Error(t('It has more than {count} profiles, which is the limit.', { count: MAX_PROFILES }));
    }
    const own = documents.filter(({ fileProfile }) => fileProfile === name);
    listed(`spring.profiles.group.${settingKey(name)}`, general).forEach(activate);
    listed('spring.profiles.include', own).forEach(activate);
  };
  [...listed('spring.profiles.include', general), ...chosen].forEach(activate);
  if (active.length === 0) activate('default');

  const applies = (document: Document): boolean => holds(conditionOf(document), active);
  return [undefined, ...active].flatMap((name) => documents.filter((it) => it.fileProfile === name && applies(it)));
}

/** Evaluates a profile expression such as `prod & (eu | !us)`. A comma is an "or". */
function holds(expression: string | undefined, active: readonly string[]): boolean {
  const tokens: string[] | undefined = expression?.match(PROFILE_TOKEN)?.slice(0, 200);
  if (!tokens) return true;
  const operand = (): boolean => {
    const token = tokens.shift() ?? '';
    if (token === '!') return !operand();
    return token === '(' ? group() : active.includes(token);
  };
  const group = (): boolean => {
    let result = operand();
    for (let operator = tokens.shift(); operator && operator !== ')'; operator = tokens.shift()) {
      const other = operand();
      result = operator === '&' ? result && other : result || other;
    }
    return result;
  };
  return group();
}
