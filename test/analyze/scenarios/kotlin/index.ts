import { CONFIGURATION_SCENARIOS } from './configuration';
import { STYLE_SCENARIOS } from './styles';
import { VALUE_SCENARIOS } from './values';

/** Kotlin is slow to compile. Styles and new setters run on both versions, which differ in nullability. */
const onOneVersion = (scenario) => (scenario.rule ? { boot: '3', ...scenario } : scenario);

export const KOTLIN_SCENARIOS = [
  ...STYLE_SCENARIOS,
  ...CONFIGURATION_SCENARIOS,
  ...VALUE_SCENARIOS.map(onOneVersion),
].map((scenario) => ({ ...scenario, name: `Kotlin ${scenario.name}`, language: 'kotlin' }));
