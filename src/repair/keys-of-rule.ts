import { audit, keysOfFinding, type AuditOptions } from '../diagnose/audit/audit';
import type { KeyStore } from '../model/stored-keys';

/** Every key in which an audit finds a rule's fault. */
export async function keysOfRule(store: KeyStore, rule: string, options: AuditOptions): Promise<Uint8Array[]> {
  if (rule === 'mixed-formats') throw new Error('mixed-formats does not say which keys are wrong. Use --match.');
  const report = await audit(store, options);
  options.signal?.throwIfAborted();
  const findings = report.findings.filter((finding) => finding.rule === rule);
  const keys: Uint8Array[][] = [];
  for (const finding of findings) keys.push(await keysOfFinding(store, finding, options));
  return keys.flat();
}
