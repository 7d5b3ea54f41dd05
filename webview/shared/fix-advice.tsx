import type { ComponentChildren, VNode } from 'preact';
import { t } from '../../src/language/messages';
import type { DataFinding } from '../../src/model/diagnosis';
import { Message } from './message';

type Props = Pick<DataFinding, 'fix' | 'path' | 'stored'> & { children?: ComponentChildren };

/** What is stored at the place of a fault, and what to do about it. */
export function FixAdvice({ fix, path, stored, children }: Props): VNode {
  return (
    <>
      {stored !== undefined && (
        <p class="stored-at">
          <Message
            text={t('Stored at {path}: {value}')}
            values={{ path: <code>{path}</code>, value: <code>{stored}</code> }}
          />
        </p>
      )}
      <p class="advice">
        <strong>{t('Fix:')}</strong> {fix} {children}
      </p>
    </>
  );
}
