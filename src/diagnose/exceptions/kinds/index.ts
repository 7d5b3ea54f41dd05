import { say } from '../../../faults/fault';
import { SERIALIZER_FAILED } from '../../../faults/serializer-failed';
import { t } from '../../../language/messages';
import type { Symptom } from '../symptom';
import { casts } from './casts';
import { changedClasses } from './changed-classes';
import { classHints } from './class-hints';
import { jacksonClasses } from './jackson-classes';
import { jdkStreams } from './jdk-streams';
import { jsonSyntax } from './json-syntax';
import { mappedObjects } from './mapped-objects';
import { missingClasses } from './missing-classes';
import { objectGraphs } from './object-graphs';
import { otherLanguages } from './other-languages';
import { redissonCodecs } from './redisson-codecs';
import { refusedTypes } from './refused-types';
import { serverErrors } from './server-errors';
import { stringArguments } from './string-arguments';

/** Where two match one exception, the earlier explains it. */
export const SYMPTOMS: readonly Symptom[] = [
  ...serverErrors,
  ...jdkStreams,
  ...objectGraphs,
  ...refusedTypes,
  ...classHints,
  ...missingClasses,
  ...jacksonClasses,
  ...changedClasses,
  ...jsonSyntax,
  ...stringArguments,
  ...casts,
  ...mappedObjects,
  ...redissonCodecs,
  ...otherLanguages,
];

/** For a trace that no symptom explains. It has no `unproven`, so Redis must show in the frames or in the workspace. */
export const UNKNOWN_FAILURE: Symptom = {
  origin: 'serializer',
  pattern:
    /(?:Serialization|Kryo|JSON|Databind|JsonMapping|MismatchedInput|Invalid(?:Definition|Format|TypeId|Class|Object)|ValueInstantiation)Exception\b/,
  explain(_, { chainText }) {
    // The JVM was linking code, so a library is missing and no value is to blame.
    if (/NoClassDefFoundError|NoSuchMethodError/.test(chainText)) return undefined;
    const [exception = t('an exception')] = /(?<![\w$])[A-Z]\w{0,80}(?:Exception|Error)\b/.exec(chainText) ?? [];
    return {
      ...say(SERIALIZER_FAILED, 'unknownCause', { exception }),
      tentative: true,
      identity: chainText.slice(0, 200).replace(/\d+/g, ''),
    };
  },
};
