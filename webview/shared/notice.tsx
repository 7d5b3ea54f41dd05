import type { ComponentChildren, VNode } from 'preact';
import type { Severity } from '../../src/model/findings';
import { Icon } from './controls';

export function Notice({ severity, children }: { severity: Severity; children: ComponentChildren }): VNode {
  return (
    <div class={`notice ${severity}`} role={severity === 'error' ? 'alert' : 'note'}>
      <Icon name={severity} />
      <div>{children}</div>
    </div>
  );
}
