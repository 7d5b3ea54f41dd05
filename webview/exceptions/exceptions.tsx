import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { t } from '../../src/language/messages';
import type { ExceptionsApi, ExceptionsState, LogOrigin, TitledFinding } from '../../src/protocol/exceptions-page';
import type { SourceLocation } from '../../src/model/source';
import { countOf } from '../../src/wording/quantities';
import { Button, Icon, Link, TextArea } from '../shared/controls';
import { useHostState, type Host } from '../shared/host';
import { Notice } from '../shared/notice';
import { SourceLink } from '../shared/source-link';
import { useAction } from '../shared/use-answer';

const ORIGINS: Record<LogOrigin, string> = {
  editor: t("From the editor's selection."),
  terminal: t("From the terminal's selection."),
  clipboard: t('From the clipboard.'),
};

export function Exceptions({ host }: { host: Host<ExceptionsState, ExceptionsApi> }): VNode {
  const { text: explained = '', fullLength, origin, findings } = useHostState(host) ?? {};
  const [text, setText] = useState('');
  const [failure, run] = useAction();
  useEffect(() => setText(explained), [explained]);

  return (
    <>
      <h1>{t('Explain exception')}</h1>
      {origin && <p class="dim">{ORIGINS[origin]}</p>}
      {findings?.length === 0 && (
        <Notice severity="info">
          {t(
            'Nothing in this text is a known Redis serialization problem. If the stack trace is cut short, include its last “Caused by” line.',
          )}
        </Notice>
      )}
      {findings?.map((finding) => (
        <Explained
          finding={finding}
          onOpen={(location) => run(host.call('openSource', location))}
          onRule={() => run(host.call('openRule', finding.rule))}
        />
      ))}
      {fullLength && (
        <Notice severity="info">
          {t(
            'All {whole} of the log were explained. The box shows only the first {part}. If you edit it, only that part is explained.',
            { whole: countOf(fullLength, 'character'), part: countOf(explained.length, 'character') },
          )}
        </Notice>
      )}
      <TextArea
        label={t('Stack trace or log')}
        placeholder={t('Paste it here, with its “Caused by” lines')}
        value={text}
        onInput={setText}
      />
      <p>
        <Button onClick={() => run(host.call('explain', text))}>{t('Explain')}</Button>
      </p>
      {failure && <Notice severity="error">{failure}</Notice>}
    </>
  );
}

function Explained({
  finding,
  onOpen,
  onRule,
}: {
  finding: TitledFinding;
  onOpen: (location: SourceLocation) => void;
  onRule: () => void;
}): VNode {
  const { rule, title = rule, severity, message, fix, excerpt, traceLine, count, suspects } = finding;
  return (
    <section>
      <h2>
        <Icon name={severity} /> {title}{' '}
        <span class="dim">
          {count > 1
            ? t('line {line}, {count} times', { line: traceLine, count })
            : t('line {line}', { line: traceLine })}
        </span>
      </h2>
      <samp>{excerpt}</samp>
      <dl class="pairs">
        <dt>{t('Cause')}</dt>
        <dd>
          {message}{' '}
          <Link title={t('Read about this rule')} onClick={onRule}>
            {rule}
          </Link>
        </dd>
        <dt>{t('Fix')}</dt>
        <dd>{fix}</dd>
        {suspects.length > 0 && <dt>{t('Look at')}</dt>}
        {suspects.length > 0 && (
          <dd>
            {suspects.map((suspect) => (
              <div>
                <SourceLink location={suspect.location} onOpen={onOpen} /> {suspect.message}
              </div>
            ))}
          </dd>
        )}
      </dl>
    </section>
  );
}
