/** Worst first. */
const SEVERITIES = ['error', 'warning', 'info'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** What a user may set a rule to. */
export const SEVERITY_CHOICES = [...SEVERITIES, 'off'] as const;

export interface Finding {
  rule: string;
  severity: Severity;
  message: string;
  /** What to do, as whole sentences. */
  fix?: string;
}

/** Something wrong at a place in stored bytes. */
export interface ByteFinding extends Finding {
  fix: string;
  offset: number;
}

/** The user's choice of severity, by rule id. */
export type SeverityOverrides = Readonly<Record<string, Severity | 'off'>>;

export function isProblem(finding: Finding): boolean {
  return finding.severity !== 'info';
}

/** For sorting the worst first. */
export function bySeverity(a: { severity: Severity }, b: { severity: Severity }): number {
  return SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);
}

export function applySeverities<T extends Finding>(findings: readonly T[], overrides: SeverityOverrides): T[] {
  return findings.flatMap((finding) => {
    const severity = overrides[finding.rule] ?? finding.severity;
    return severity === 'off' ? [] : [{ ...finding, severity }];
  });
}

/** The usable entries of a setting that users edit by hand. */
export function validOverrides(setting: unknown): SeverityOverrides {
  const isChoice = (entry: [string, unknown]): entry is [string, Severity | 'off'] =>
    SEVERITY_CHOICES.some((choice) => choice === entry[1]);
  return Object.fromEntries(Object.entries(setting ?? {}).filter(isChoice));
}
