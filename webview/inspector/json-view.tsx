import type { VNode } from 'preact';
import { t } from '../../src/language/messages';
import { Notice } from '../shared/notice';
import { useAnswer } from '../shared/use-answer';
import type { InspectorHost } from './inspector-host';

const SHOWN_LENGTH = 100_000;

/** Splits our own JSON into tokens to colour. The text is never parsed, so its numbers stay exact. */
const TOKENS = /("(?:[^"\\]|\\.)*"?:?|-?\d[\d.eE+-]*|true|false|null)/;

export function JsonView({ host, version }: { host: InspectorHost; version: unknown }): VNode {
  const { value: json, error } = useAnswer(() => host.call('json', SHOWN_LENGTH), [version]);
  return (
    <div class="json">
      {error && <Notice severity="error">{error}</Notice>}
      {json?.truncated && (
        <Notice severity="info">{t('Only the beginning is shown. Click Open as Document to see all of it.')}</Notice>
      )}
      <pre tabIndex={0} role="region" aria-label="JSON">
        {json?.text
          .split(TOKENS)
          .map((token, index) => (index % 2 ? <span class={kindOf(token)}>{token}</span> : token))}
        {json?.truncated && '…'}
      </pre>
    </div>
  );
}

function kindOf(token: string): string {
  if (token.startsWith('"')) return token.endsWith('":') ? 'name' : 'string';
  return /^[tfn]/.test(token) ? 'boolean' : 'number';
}
