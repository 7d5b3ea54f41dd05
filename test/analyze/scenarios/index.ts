import { CHOICE_SCENARIOS } from './choices';
import { CLIENT_SCENARIOS } from './clients';
import { CONFIGURATION_SCENARIOS } from './configuration';
import { FIX_SCENARIOS } from './fixes';
import { INDIRECTION_SCENARIOS } from './indirection';
import { JSON_SCENARIOS } from './json';
import { JSON_CACHE_SCENARIOS } from './json-caches';
import { KOTLIN_SCENARIOS } from './kotlin';
import { REDISSON_SCENARIOS } from './redisson';
import { ROUND_TRIP_SCENARIOS } from './round-trips';
import { STYLE_SCENARIOS } from './styles';
import { USE_SCENARIOS } from './uses';
import { VALUE_SCENARIOS } from './values';

export const SCENARIOS = [
  ...CONFIGURATION_SCENARIOS,
  ...JSON_SCENARIOS,
  ...ROUND_TRIP_SCENARIOS,
  ...JSON_CACHE_SCENARIOS,
  ...USE_SCENARIOS,
  ...VALUE_SCENARIOS,
  ...CHOICE_SCENARIOS,
  ...FIX_SCENARIOS,
  ...KOTLIN_SCENARIOS,
  ...STYLE_SCENARIOS,
  ...INDIRECTION_SCENARIOS,
  ...REDISSON_SCENARIOS,
  ...CLIENT_SCENARIOS,
];
