import { t } from '../../language/messages';
import type { Encoding } from '../../model/definitions';
import type { FastjsonFacts } from '../../model/serializer-facts';
import { traitsOf, type Trait } from './versions';

/** What the facts of one serializer amount to. */
export interface Settings {
  /** False for fastjson 2, and for fastjson 2 behind the classes of fastjson 1. */
  isV1: boolean;
  isCompatible: boolean;
  hasVersion: boolean;
  traits: ReadonlySet<Trait>;
  writes: ReadonlySet<string>;
  reads: ReadonlySet<string>;
  accepted: readonly string[];
  /** Whether fastjson 2 has an autoType filter. Its classes heed one in fewer places than SupportAutoType. */
  hasFilter: boolean;
  hasAutoType: boolean;
  dateFormat?: string;
  /** Why the set-up may differ from all this. */
  writeDoubt?: string;
  readDoubt?: string;
}

const words = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));

/** Those that the model follows, and those that change nothing in a value whose fields are all set. */
const WRITE_FEATURES = words(`
  WriteClassName NotWriteRootClassName NotWriteHashMapArrayListClassName NotWriteNumberClassName NotWriteSetClassName
  FieldBased ReferenceDetection DisableCircularReferenceDetect BrowserSecure WriteByteArrayAsBase64 WriteMapNullValue
  WriteNulls WriteDateUseDateFormat WriteNonStringKeyAsString WriteEnumUsingToString WriteEnumsUsingName
  WriteEnumUsingName PrettyFormat QuoteFieldNames SkipTransientField SortField MapSortField SortMapEntriesByKeys
  WriteBigDecimalAsPlain IgnoreErrorGetter IgnoreNonFieldGetter LargeObject WriteNullListAsEmpty WriteNullStringAsEmpty
  WriteNullNumberAsZero WriteNullBooleanAsFalse WriteSlashAsSpecial`);
const READ_FEATURES = words(`
  SupportAutoType IncludeBasic SafeMode FieldBased SupportSmartMatch DisableFieldSmartMatch ErrorOnEnumNotMatch
  ErrorOnUnknownProperties ErrorOnNotSupportAutoType AllowUnQuotedFieldNames SupportClassForName OrderedField
  UseBigDecimal IgnoreNotMatch AllowComment AllowSingleQuotes AllowArbitraryCommas AutoCloseSource InternFieldNames
  Base64StringAsByteArray IgnoreSetNullValue IgnoreCheckClose`);

const NO_FACTS: FastjsonFacts = {
  api: 2,
  writeFeatures: [],
  readFeatures: [],
  accepted: [],
  unread: [t('The configuration of fastjson is not known.')],
};
const known = new WeakMap<FastjsonFacts, Settings>();

export function settingsOf({ json }: Encoding): Settings {
  const facts = json?.fastjson ?? NO_FACTS;
  let settings = known.get(facts);
  if (!settings) known.set(facts, (settings = concluded(facts)));
  return settings;
}

function concluded(facts: FastjsonFacts): Settings {
  const { api, writeFeatures, readFeatures, accepted, unread } = facts;
  // Every trait is told apart by the third part.
  const version = facts.version && facts.version.length > 2 ? facts.version : undefined;
  const [writes, reads] = [new Set(writeFeatures), new Set(readFeatures)];
  if (api !== 2) {
    if (!writes.has('DisableCircularReferenceDetect')) writes.add('ReferenceDetection');
    if (!reads.has('DisableFieldSmartMatch')) reads.add('SupportSmartMatch');
    writes.add('WriteByteArrayAsBase64');
    reads.add('Base64StringAsByteArray').add('AllowUnQuotedFieldNames');
  }
  // The provider of fastjson 2 hashes a name of up to 8 letters in another way, and never finds it again.
  const isByProvider = api !== 1 && facts.acceptedBy === 'provider';
  const usable = accepted.filter((name) => !isByProvider || name.length > 8);
  const hasNames = accepted.length > 0 || reads.has('IncludeBasic');
  return {
    isV1: api === 1,
    isCompatible: api === 'compatible',
    hasVersion: !!version,
    traits: traitsOf(version),
    writes,
    reads,
    accepted: usable.map((name) => name.replaceAll('$', '.')),
    hasFilter: api !== 1 && hasNames && !isByProvider,
    hasAutoType: reads.has('SupportAutoType'),
    dateFormat: facts.dateFormat,
    writeDoubt: unread[0] ?? otherFeature(writeFeatures, WRITE_FEATURES),
    readDoubt: unread[0] ?? otherFeature(readFeatures, READ_FEATURES),
  };
}

function otherFeature(features: readonly string[], followed: ReadonlySet<string>): string | undefined {
  const feature = features.find((one) => !followed.has(one));
  return feature && t("This tool cannot check fastjson's feature {feature}.", { feature });
}
