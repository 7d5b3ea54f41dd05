// The user's choice of severities, from the setting `redisLens.rules` or from `--rule`.
import { t } from '../language/messages';
import type { Analysis } from './definitions';
import { applySeverities, SEVERITY_CHOICES, validOverrides, type SeverityOverrides } from './findings';

/** A rule that is switched off still has its findings, among the silenced ones. */
export function withSeverities(analysis: Analysis, overrides: SeverityOverrides): Analysis {
  const { findings, silenced, comparison } = analysis;
  return {
    ...analysis,
    findings: applySeverities(findings, overrides),
    ...(comparison && { comparison: { ...comparison, changes: applySeverities(comparison.changes, overrides) } }),
    silenced: [...silenced, ...findings.filter(({ rule }) => overrides[rule] === 'off')],
  };
}

/** A message for each entry of the setting that has no effect. */
export function settingProblems(setting: unknown, ruleIds: readonly string[]): string[] {
  if (setting === undefined || setting === null) return [];
  if (typeof setting !== 'object' || Array.isArray(setting)) {
    return [t('The setting redisLens.rules has no effect. It must be an object, such as {"jdk-keys": "off"}.')];
  }
  const valid = validOverrides(setting);
  return Object.entries(setting).flatMap(([id, severity]) => {
    if (!ruleIds.includes(id)) {
      return t('The setting redisLens.rules names an unknown rule: {id}. The rules are {rules}.', {
        id,
        rules: ruleIds.join(', '),
      });
    }
    return Object.hasOwn(valid, id)
      ? []
      : t(
          'The setting redisLens.rules gives {id} the unknown severity {severity}, which has no effect. The severities are {choices}.',
          { id, severity: JSON.stringify(severity), choices: SEVERITY_CHOICES.join(', ') },
        );
  });
}
