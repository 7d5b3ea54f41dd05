import { CONFIGURATION_SCENARIOS } from './configuration';
import { INDIRECTION_SCENARIOS } from './indirection';
import { JSON_SCENARIOS } from './json';
import { REDISSON_SCENARIOS } from './redisson';
import { STYLE_SCENARIOS } from './styles';
import { USE_SCENARIOS } from './uses';

export const SCENARIOS = [
  ...CONFIGURATION_SCENARIOS,
  ...JSON_SCENARIOS,
  ...USE_SCENARIOS,
  ...STYLE_SCENARIOS,
  ...INDIRECTION_SCENARIOS,
  ...REDISSON_SCENARIOS,
];
