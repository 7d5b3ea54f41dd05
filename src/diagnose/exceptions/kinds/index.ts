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
];
