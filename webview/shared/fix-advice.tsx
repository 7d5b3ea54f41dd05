import type { ComponentChildren, VNode } from 'preact';
import type { DataFinding } from '../../src/model/diagnosis';

type Props = Pick<DataFinding, 'fix' | 'path' | 'stored'> & { children?: ComponentChildren };

/** What is stored at the place of a fault, and what to do about it. */
export function FixAdvice({ fix, path, stored, children }: Props): VNode {
  return (
    <>
      {stored !== undefined && (
        <p class="stored-at">
          Stored at <code>{path}</code>: <code>{stored}</code>
        </p>
      )}
      <p class="advice">
        <strong>Fix:</strong> {fix} {children}
      </p>
    </>
  );
}
