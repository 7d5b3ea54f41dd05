import { CONFIGURATION_SCENARIOS } from './configuration';
import { JSON_SCENARIOS } from './json';
import { STYLE_SCENARIOS } from './styles';
import { USE_SCENARIOS } from './uses';

export const SCENARIOS = [...CONFIGURATION_SCENARIOS, ...JSON_SCENARIOS, ...USE_SCENARIOS, ...STYLE_SCENARIOS];
