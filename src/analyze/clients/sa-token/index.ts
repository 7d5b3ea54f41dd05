// Sa-Token keeps a session for each account and for each token, and the id of the account under each token.
import { t } from '../../../language/messages';
import { simpleName } from '../../../model/java-types';
import { patternOfText, type KeyPattern } from '../../../model/uses';
import type { Call } from '../../evaluate/model';
import type { UseRecord } from '../../evaluate/records';
import { typeOf, unknown, type Value } from '../../evaluate/values';
import { siteOfApplication, suppliedBean } from '../../facts/implicit-stores';
import { sessionAttributes, sessionUses, type AttributeSearch } from '../../facts/session-attributes';
import { recordAttribute } from '../../library/http-sessions';
import { argumentsOf } from '../../library/operations';
import { presetSlot } from '../../library/slots';
import { knownType } from '../../project/known-types';
import type { ClientLibrary, ImplicitStore, StoreContext } from '../client-library';
import { sessionSlotIn } from './encodings';

const HOLDER = 'sa-token';
const SESSION_TYPE = { name: 'cn.dev33.satoken.session.SaSession', args: [] };
const SEARCH: AttributeSearch = { words: ['cn.dev33.satoken'], calls: ['SaSession', 'Session(', 'SessionBy'] };
const GETS_SESSION = /^get(?:Anon)?(?:Token)?Session(?:By\w+)?$/;

function onValue(call: Call): Value | undefined {
  const { self, name, args } = call;
  if (GETS_SESSION.test(name)) {
    return unknown({ ...SESSION_TYPE, args: [knownType(name.includes('Token') ? 'token-session' : 'session')] });
  }
  const type = typeOf(self);
  if (!type || simpleName(type) !== 'SaSession' || !args[0]) return undefined;
  // A variable does not show which of the two sessions it holds.
  const holder = `${HOLDER} ${type.args[0]?.name ?? 'session'}`;
  if (name === 'get' && args.length === 1) return recordAttribute(call, holder, args[0]);
  if (!/^set(?:ByNull)?$/.test(name) || args.length !== 2) return undefined;
  recordAttribute(call, holder, args[0], argumentsOf(call)[1]);
  return self;
}

function storesOf({ application, project }: StoreContext): ImplicitStore[] {
  const { module } = application;
  const value = sessionSlotIn(module);
  const site = value && siteOfApplication(application, project);
  // A store of the project's own replaces the plug-in's, and its calls have their own lenses.
  const hasOwn = application.activeBeans.some(({ types }) =>
    types.some((type) => /^SaTokenDao/.test(simpleName(type))),
  );
  if (!site || hasOwn) return [];
  const [name = 'satoken'] = project.setting(module.reaches, 'sa-token.token-name');
  const keysOf = (part: string): KeyPattern =>
    patternOfText(`${project.withSettings(name, module.reaches)}:*:${part}:*`);
  const key = presetSlot(
    'string',
    t('Sa-Token writes keys as strings. Each starts with token-name and the login type.'),
  );
  const attributes = sessionAttributes(SEARCH, application, project);
  const sessions = ['session', 'token-session'].flatMap((part) =>
    sessionUses(
      { application, key: keysOf(part), slots: { key, value }, site },
      attributes.filter(({ holder }) => holder === `${HOLDER} ${part}`),
    ),
  );
  const texts = ['token', 'last-active'].map((part): UseRecord => ({
    operation: 'token',
    structure: 'value',
    access: 'read-write',
    key: keysOf(part),
    site,
    slots: { key, value: presetSlot('string', t('Sa-Token keeps ids and times as text.')) },
    operands: [],
    isBookkeeping: true,
  }));
  const bean = {
    name: 'saTokenDao',
    kind: 'sa-token',
    type: 'SaTokenDao',
    slots: { key, value },
    keyPattern: keysOf('session'),
  };
  return [{ source: suppliedBean(application, site, bean), uses: [...sessions, ...texts] }];
}

export const SA_TOKEN: ClientLibrary = {
  name: 'Sa-Token',
  kinds: { 'sa-token': t('Sa-Token store') },
  packages: ['cn.dev33.satoken.'],
  groups: ['cn.dev33'],
  version: { name: 'saToken', artifact: 'sa-token-core' },
  fileWords: /SaTokenDao/,
  parts: [{ onValue }],
  storesOf,
};
