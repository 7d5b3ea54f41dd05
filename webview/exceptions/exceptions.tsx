import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ExceptionFinding } from '../../src/model/exception-finding';
import type { ExceptionsApi, ExceptionsState, LogOrigin } from '../../src/protocol/exceptions-page';
import { countOf } from '../../src/wording/quantities';
import type { SourceLocation } from '../../src/model/source';
import { Button, Icon, Link, TextArea } from '../shared/controls';
import { useHostState, type Host } from '../shared/host';
import { Notice } from '../shared/notice';
import { SourceLink } from '../shared/source-link';
import { useAction } from '../shared/use-answer';

const ORIGINS: Record<LogOrigin, string> = {
  editor: "the editor's selection",
  terminal: "the terminal's selection",
  clipboard: 'the clipboard',
};

export function Exceptions({ host }: { host: Host<ExceptionsState, ExceptionsApi> }): VNode {
  const { text: explained = '', fullLength, origin, findings } = useHostState(host) ?? {};
  const [text, setText] = useState('');
  const [failure, run] = useAction();
  useEffect(() => setText(explained), [explained]);

  return (
    <>
      <h1>Explain exception</h1>
      {origin && <p class="dim">From {ORIGINS[origin]}.</p>}
      {findings?.length === 0 && (
        <Notice severity="info">
          Nothing in this text is a known Redis serialization fault. If it is cut short, include its last “Caused by”
          line.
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
          All {countOf(fullLength, 'character')} of the log were explained. The box shows only the first{' '}
          {countOf(explained.length, 'character')}. If you edit it, only that part is explained.
        </Notice>
      )}
      <TextArea
        label="Stack trace or log"
        placeholder="Paste it here, with its “Caused by” lines"
        value={text}
        onInput={setText}
      />
      <p>
        <Button onClick={() => run(host.call('explain', text))}>Explain</Button>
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
  finding: ExceptionFinding;
  onOpen: (location: SourceLocation) => void;
  onRule: () => void;
}): VNode {
  const { rule, severity, message, fix, excerpt, traceLine, count, suspects } = finding;
  return (
    <section>
      <h2>
        <Icon name={severity} />{' '}
        <Link title="Read about this fault" onClick={onRule}>
          {rule}
        </Link>{' '}
        <span class="dim">
          line {traceLine}
          {count > 1 && `, ${count} times`}
        </span>
      </h2>
      <samp>{excerpt}</samp>
      <dl class="pairs">
        <dt>Cause</dt>
        <dd>{message}</dd>
        <dt>Fix</dt>
        <dd>{fix}</dd>
        {suspects.length > 0 && <dt>Look at</dt>}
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
