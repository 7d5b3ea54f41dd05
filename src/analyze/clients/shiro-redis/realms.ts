// What a realm returns for a login. Shiro keeps its principal in the session, and all of it in the realm's cache.
import { say } from '../../../faults/fault';
import { NOT_SERIALIZABLE } from '../../../faults/not-serializable';
import { simpleName, type JavaType } from '../../../model/java-types';
import { runsIn, type Application } from '../../beans/applications';
import type { SessionAttribute } from '../../evaluate/records';
import { textValue, unknown } from '../../evaluate/values';
import type { UseFacts } from '../../facts/facts';
import { sessionAttributes, type AttributeSearch } from '../../facts/session-attributes';
import { recordAttribute } from '../../library/http-sessions';
import { argumentsOf } from '../../library/operations';
import type { LibraryPart } from '../../library/part';
import { codeText } from '../../project/code-text';
import { knownType } from '../../project/known-types';
import type { Project } from '../../project/project';
import { isTestFile } from '../../project/sources';
import { ruleFor, type Report, type Rule } from '../../rules/rule';
import { languageOf } from '../../syntax/parsers';

export const PRINCIPALS = 'shiro-principals';
const SALTS = 'shiro-salts';
const SIMPLE_BYTE_SOURCE = 'org.apache.shiro.util.SimpleByteSource';

export const REALM_SEARCH: AttributeSearch = { words: ['org.apache.shiro.authc'], calls: ['SimpleAuthenticationInfo'] };

export const SHIRO_REALMS: LibraryPart = {
  statics: {
    'SimpleAuthenticationInfo.new': (call) => {
      const [principal, , salt, realm] = argumentsOf(call);
      if (principal) recordAttribute(call, PRINCIPALS, textValue('principal'), principal);
      if (realm) recordAttribute(call, SALTS, textValue('salt'), salt);
      return undefined;
    },
    'Util.bytes': () => unknown(knownType(SIMPLE_BYTE_SOURCE)),
  },
};

/** It is off by default, unlike the cache of roles and permissions. */
function cachesLogins(application: Application, project: Project): boolean {
  const isOn = (file: string): boolean =>
    !isTestFile(file) &&
    runsIn(file, application, project) &&
    /setAuthenticationCachingEnabled\s*\(\s*true|[aA]uthenticationCachingEnabled"?\s*(?:=\s*|value=")true/.test(
      codeText(project.sources.text(file) ?? '', languageOf(file) ?? 'java'),
    );
  const beanFiles = project.sources.relevantFiles().filter((file) => languageOf(file) === 'xml');
  return [...project.sources.mentioning(['uthenticationCachingEnabled']), ...beanFiles].some(isOn);
}

function reportOnSalt({ written, site }: SessionAttribute, cache: UseFacts, { classes }: Project): Report[] {
  const isSimple = (type: JavaType | undefined): boolean =>
    !type?.file && simpleName(type ?? { name: '' }) === 'SimpleByteSource';
  const owner = classes.of(written?.type);
  const isSubclass = !!owner && classes.supertypesOf(owner).some(isSimple);
  if (!isSubclass && !isSimple(written?.type)) return [];
  // A subclass that replaces itself in the stream gets round the missing constructor.
  if (owner?.declaration.methods.some(({ name }) => name === 'writeReplace')) return [];
  return [
    {
      site: written?.site ?? site,
      definition: cache.source,
      ...say(NOT_SERIALIZABLE, isSubclass ? 'saltSubclass' : 'salt'),
    },
  ];
}

export const unserializableSalt: Rule = {
  ...ruleFor('not-serializable'),
  check: ({ uses, applications, project }) =>
    uses
      .filter(({ operation, slots }) => operation === 'cache' && slots.value?.serializer === 'ObjectSerializer')
      .flatMap((cache) =>
        applications
          .map(({ application }) => application)
          .filter((one) => runsIn(cache.site.unit.file, one, project) && cachesLogins(one, project))
          .flatMap((application) => sessionAttributes(REALM_SEARCH, application, project))
          .flatMap((one) => (one.holder === SALTS ? reportOnSalt(one, cache, project) : [])),
      ),
};
