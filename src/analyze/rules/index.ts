import { jdkKeys } from './jdk-keys';
import { keyValueDiffer } from './key-value-differ';
import type { Rule } from './rule';
import { wrongBean } from './wrong-bean';

export const RULES: readonly Rule[] = [keyValueDiffer, jdkKeys, wrongBean];
