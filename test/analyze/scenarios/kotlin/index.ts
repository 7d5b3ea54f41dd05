import { CONFIGURATION_SCENARIOS } from './configuration';
import { STYLE_SCENARIOS } from './styles';
import { VALUE_SCENARIOS } from './values';

export const KOTLIN_SCENARIOS = [...STYLE_SCENARIOS, ...CONFIGURATION_SCENARIOS, ...VALUE_SCENARIOS].map(
  (scenario) => ({ ...scenario, name: `Kotlin ${scenario.name}`, language: 'kotlin' }),
);
