import { CONFIGURATION_SCENARIOS } from './configuration';
import { STYLE_SCENARIOS } from './styles';
import { VALUE_SCENARIOS } from './values';

export const KOTLIN_SCENARIOS = [...STYLE_SCENARIOS, ...CONFIGURATION_SCENARIOS, ...VALUE_SCENARIOS].map(
  (scenario) => ({
    // The versions differ in nullability and in Jackson, which matters to styles and to the code that fixes write.
    boot: scenario.rule && !scenario.fixes ? '3' : undefined,
    ...scenario,
    name: `Kotlin ${scenario.name}`,
    language: 'kotlin',
  }),
);
