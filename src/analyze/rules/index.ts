import { cacheIgnoresTemplate } from './cache-ignores-template';
import { defaultSlot } from './default-slot';
import { devtoolsClassLoader } from './devtools-class-loader';
import { doubleEncoding } from './double-encoding';
import { ineffectiveSetting } from './ineffective-setting';
import { javaTime } from './java-time';
import { jdkKeys } from './jdk-keys';
import { keyValueDiffer } from './key-value-differ';
import { longAsInteger } from './long-as-integer';
import { noCreator } from './no-creator';
import { nonStringArgument } from './non-string-argument';
import { notSerializable } from './not-serializable';
import { offsetAsTtl } from './offset-as-ttl';
import type { Rule } from './rule';
import { scriptArguments } from './script-arguments';
import { serializedCounter } from './serialized-counter';
import { templateConflict } from './template-conflict';
import { unreadableRoot } from './unreadable-root';
import { untypedJson } from './untyped-json';
import { wrongBean } from './wrong-bean';

export const RULES: readonly Rule[] = [
  keyValueDiffer,
  jdkKeys,
  defaultSlot,
  templateConflict,
  wrongBean,
  cacheIgnoresTemplate,
  ineffectiveSetting,
  untypedJson,
  unreadableRoot,
  noCreator,
  javaTime,
  longAsInteger,
  serializedCounter,
  scriptArguments,
  notSerializable,
  nonStringArgument,
  offsetAsTtl,
  doubleEncoding,
  devtoolsClassLoader,
];
