// Which format Sa-Token's sessions have. Its plug-ins on the class path decide that.
import { t } from '../../../language/messages';
import type { Encoding, LibraryTerms, Slot } from '../../../model/definitions';
import { isBefore } from '../../../model/serializer-facts';
import { JDK } from '../../library/encodings';
import {
  adding,
  inOrder,
  jacksonEncoding,
  NEW_MAPPER,
  NO_CHANGE,
  withFeatures,
  withTyping,
} from '../../library/jackson/mapper-state';
import { genericJsonEncoding } from '../../library/jackson/serializers';
import { knownType } from '../../project/known-types';
import type { Versions } from '../../project/library-versions';
import type { Module } from '../../project/modules';

const SESSION = 'cn.dev33.satoken.session.SaSession';
const OLD_JACKSON_SESSION = 'cn.dev33.satoken.dao.SaSessionForJacksonCustomized';
const TIME_PATTERNS = { LocalDateTime: 'yyyy-MM-dd HH:mm:ss', LocalDate: 'yyyy-MM-dd', LocalTime: 'HH:mm:ss' };
const REDIS_PLUG_IN = /^sa-token-(?:dao-)?redis/;

const TERMS: LibraryTerms = {
  fixes: {
    'class-missing': t(
      "Delete Sa-Token's old sessions, or give token-name a new value. Every user must then log in again.",
    ),
  },
};

/** From 1.41 on, it has one mapper of its own. Before, it changed that of Spring's generic serializer. */
function jacksonSessions(versions: Versions): Encoding {
  const isOld = isBefore(versions.saToken, 1, 41);
  const handlers = Object.entries(TIME_PATTERNS).flatMap(([name, pattern]) =>
    (['write', 'read'] as const).map((direction) => ({
      type: `java.time.${name}`,
      direction,
      by: `${name}${direction === 'write' ? 'Serializer' : 'Deserializer'}`,
      pattern,
    })),
  );
  const setUp = inOrder([
    withFeatures({ FAIL_ON_UNKNOWN_PROPERTIES: false, ...(!isOld && { FAIL_ON_EMPTY_BEANS: false }) }),
    adding('modules', 'JavaTimeModule'),
    adding('handlers', ...handlers),
    // Later versions take only the classes on a list.
    isBefore(versions.saToken, 1, 45)
      ? NO_CHANGE
      : adding('unread', t("Sa-Token's list of allowed classes is not followed.")),
  ]);
  const typed = withTyping({
    format: 'json-typed',
    dialect: 'jackson-property',
    typing: 'NON_FINAL',
    hintProperty: '@class',
  });
  const user = { serializer: 'SaJsonTemplateForJackson', library: 'jackson2', target: knownType('Object') } as const;
  const encoding = isOld
    ? genericJsonEncoding(versions, setUp)
    : jacksonEncoding(setUp(typed(NEW_MAPPER)), user, versions);
  const classes = isOld
    ? { className: OLD_JACKSON_SESSION }
    : { className: SESSION, otherClasses: [OLD_JACKSON_SESSION] };
  return { ...encoding, envelope: versions.saToken ? classes : {} };
}

/** Undefined if no plug-in keeps them in Redis. */
export function sessionSlotIn({ libraries, versions }: Module): Slot | undefined {
  const names = libraries.map(({ artifact }) => artifact).filter((name) => name.startsWith('sa-token-'));
  const plugIns = names.filter((name) => REDIS_PLUG_IN.test(name));
  const chosen = plugIns.find((name) => /jackson|fastjson|jdk/.test(name)) ?? plugIns[0];
  if (!chosen) return undefined;
  const json = names.find((name) => /^sa-token-(?:fastjson2?|snack\d)$/.test(name));
  const isJdk = /jdk-serializer$/.test(chosen) || (/-redis$/.test(chosen) && !json);
  const plugIn = isJdk || /jackson|fastjson/.test(chosen) ? chosen : (json ?? chosen);
  const reason = t('The plug-in {plugIn} decides it.', { plugIn });
  const encoding: Encoding = isJdk
    ? { ...JDK, envelope: {} }
    : /fastjson|snack|redisx/.test(plugIn)
      ? { format: 'json', serializer: plugIn, json: { library: 'other' }, envelope: {} }
      : jacksonSessions(versions);
  return { ...encoding, terms: TERMS, origin: 'preset', reason };
}
