import { CLIENTS } from '../clients';
import { cacheIgnoresTemplate } from './cache-ignores-template';
import { defaultSlot } from './default-slot';
import { devtoolsClassLoader } from './devtools-class-loader';
import { doubleEncoding } from './double-encoding';
import { ineffectiveSetting } from './ineffective-setting';
import { jdkKeys } from './jdk-keys';
import { keyValueDiffer } from './key-value-differ';
import { longAsInteger } from './long-as-integer';
import { mangledBytes } from './mangled-bytes';
import { nonStringArgument } from './non-string-argument';
import { offsetAsTtl } from './offset-as-ttl';
import { roundTripRule } from './round-trip';
import type { Rule } from './rule';
import { scriptArguments } from './script-arguments';
import { serializedCounter } from './serialized-counter';
import { streamMapping } from './stream-mapping';
import { templateConflict } from './template-conflict';
import { wrongBean } from './wrong-bean';

const COMMON_RULES: readonly Rule[] = [
  keyValueDiffer,
  jdkKeys,
  defaultSlot,
  templateConflict,
  wrongBean,
  cacheIgnoresTemplate,
  ineffectiveSetting,
  roundTripRule('untyped-json'),
  roundTripRule('unreadable-root'),
  roundTripRule('hint-mismatch'),
  roundTripRule('no-creator'),
  roundTripRule('unreadable-property'),
  roundTripRule('unreadable-collection'),
  roundTripRule('map-key'),
  roundTripRule('unwritable-type'),
  roundTripRule('lost-value'),
  roundTripRule('java-time'),
  longAsInteger,
  roundTripRule('type-not-allowed'),
  roundTripRule('unregistered-class'),
  roundTripRule('object-cycle'),
  serializedCounter,
  scriptArguments,
  roundTripRule('not-serializable'),
  nonStringArgument,
  offsetAsTtl,
  doubleEncoding,
  devtoolsClassLoader,
  streamMapping,
  mangledBytes,
];

export const RULES: readonly Rule[] = [...COMMON_RULES, ...CLIENTS.all.flatMap(({ rules = [] }) => rules)];
