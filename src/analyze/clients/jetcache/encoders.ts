// JetCache wraps each value in a CacheValueHolder, and puts the number of its encoder in front.
import { t } from '../../../language/messages';
import type { Encoding, LibraryTerms } from '../../../model/definitions';
import type { Scope } from '../../evaluate/scope';
import type { Value } from '../../evaluate/values';
import { makerOf } from '../../library/arguments';
import { UNKNOWN_ENCODING } from '../../library/encodings';
import { newKryoFacts } from '../../library/kryo';

const TERMS: LibraryTerms = {
  onFailedWrite: t('JetCache only logs that, so nothing is cached.'),
  fixes: {
    'not-serializable': t('{fix} Or set valueEncoder and valueDecoder to kryo5.'),
    'unregistered-class': t(
      'The encoder kryo is made for Kryo 4, and the build has Kryo 5. Set valueEncoder and valueDecoder to java, or to kryo5 with the library com.esotericsoftware.kryo:kryo5.',
    ),
  },
};

function plainEncoding(policy: string, scope: Scope): Encoding | undefined {
  const kryo = { ...newKryoFacts(scope), defaultSerializer: 'CompatibleFieldSerializer' };
  switch (policy) {
    case 'java':
      return { format: 'jdk', serializer: 'JavaValueEncoder' };
    case 'kryo':
      return {
        format: 'kryo',
        serializer: 'KryoValueEncoder',
        kryo: { ...kryo, version: scope.machine.versions.kryo },
      };
    case 'kryo5':
      // It has a copy of Kryo under another package.
      return {
        format: 'kryo',
        serializer: 'Kryo5ValueEncoder',
        kryo: { ...kryo, version: [5, 2], registrationRequired: false },
      };
    case 'fastjson2':
      return { format: 'json-typed', serializer: 'Fastjson2ValueEncoder', custom: true };
    default:
      return undefined;
  }
}

/** `policy` is as in `valueEncoder` or `serialPolicy`, such as `kryo5` or `java?useIdentityNumber=false`. */
export function encodingOfPolicy(policy: string, scope: Scope): Encoding {
  const [name = '', options = ''] = policy.trim().toLowerCase().split('?');
  const encoding = plainEncoding(name, scope);
  if (!encoding) {
    return {
      ...UNKNOWN_ENCODING,
      doubt: t('The encoder {policy} is not supported.', { policy }),
    };
  }
  const isNumbered = !options.includes('useidentitynumber=false');
  const alsoReads = isNumbered ? ['java', 'kryo5'].map((other) => plainEncoding(other, scope)!) : [];
  return { ...encoding, envelope: { layer: 'jetcache', alsoReads }, terms: TERMS };
}

/** The policy of `KryoValueEncoder.INSTANCE` or `new KryoValueEncoder(true)`. */
export function policyOf(encoder: Value | undefined): string {
  const name = makerOf(encoder) ?? t('(unnamed)');
  return /^(\w+)ValueEncoder$/.exec(name)?.[1] ?? name;
}
