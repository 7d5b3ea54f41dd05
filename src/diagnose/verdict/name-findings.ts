import type { DecodedKey } from '../../model/decoded';
import type { DataFinding } from '../../model/diagnosis';
import { formatLabel, type Format } from '../../model/formats';

export function isSerializedName({ format }: DecodedKey): boolean {
  return format === 'jdk' || format === 'json';
}

export function nameFindings({ key, twins }: { key: DecodedKey; twins: readonly Format[] }): DataFinding[] {
  const findings: DataFinding[] = [];
  if (key.format === 'jdk') {
    const message = 'The key name is JDK-serialized, so redis-cli, patterns and every reader with String keys miss it.';
    findings.push({ rule: 'jdk-key', severity: 'warning', message, misnamed: 'keys' });
  }
  if (isSerializedName(key) && twins.includes('string')) {
    const message = `The key exists twice, plain and as ${formatLabel(key.format)}. Each template sees only its own spelling, so they read different values.`;
    findings.push({
      rule: 'shadowed-key',
      severity: 'warning',
      message,
      cause: key.format === 'jdk' ? undefined : key.format,
    });
  }
  return findings;
}

export function fieldFindings(field: DecodedKey, redisType: string): DataFinding[] {
  if (redisType !== 'hash' || field.format !== 'jdk') return [];
  const message = 'The hash has JDK-serialized field names, so HGET and every reader with String hash keys miss them.';
  return [{ rule: 'jdk-key', severity: 'warning', message, subject: 'fields', misnamed: 'fields' }];
}
