import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { t } from '../../src/language/messages';
import type { Slot } from '../../src/model/definitions';
import type { Explanation as Explained, ExplanationApi, ExplanationState } from '../../src/protocol/explanation';
import { isProblem } from '../../src/model/findings';
import { byteSize, countOf, plural } from '../../src/wording/quantities';
import { SLOT_LABELS, slotLabel } from '../../src/wording/slot-labels';
import type { Fix, SilencedFinding, SourceFinding, SourceLocation } from '../../src/model/source';
import { GRADE_ICONS } from '../../src/wording/verdict-labels';
import { Button, Icon, Link } from '../shared/controls';
import { useHostState, type Host } from '../shared/host';
import { Message } from '../shared/message';
import { Notice } from '../shared/notice';
import { SourceLink } from '../shared/source-link';
import { useAction } from '../shared/use-answer';

interface Actions {
  open: (location: SourceLocation) => void;
  openRule: (rule: string) => void;
  fix: (fix: Fix) => void;
}

export function Explanation({ host }: { host: Host<ExplanationState, ExplanationApi> }): VNode | null {
  const state = useHostState(host);
  const [failure, run] = useAction();
  // A failure is about the page as it was drawn then.
  useEffect(() => run(Promise.resolve()), [state]);
  if (!state) return null;
  if (!state.explanation) {
    return <p class="placeholder">{t('This is no longer in the source. Click another lens to explain it.')}</p>;
  }

  const {
    title,
    subtitle,
    location,
    arrival,
    applications,
    slots,
    caches = [],
    findings,
    silenced,
  } = state.explanation;
  const actions: Actions = {
    open: (place) => run(host.call('openSource', place)),
    openRule: (rule) => run(host.call('openRule', rule)),
    fix: (fix) => run(host.call('applyFix', fix)),
  };

  return (
    <>
      <h1>{title}</h1>
      <p class="dim">
        <Message
          text={t('{subject} in {link}')}
          values={{ subject: subtitle, link: <SourceLink location={location} onOpen={actions.open} /> }}
        />
      </p>
      {arrival && <p>{arrival}</p>}
      {failure && <Notice severity="error">{failure}</Notice>}
      <Heading explanation={state.explanation} />
      {findings.map((finding) => (
        <FindingCard finding={finding} actions={actions} />
      ))}
      {silenced.length > 0 && <h2>{t('Silenced')}</h2>}
      {silenced.map((finding) => (
        <SilencedCard finding={finding} actions={actions} />
      ))}
      {applications && <Applications applications={applications} actions={actions} />}
      {slots.length > 0 && <h2>{t('What it writes')}</h2>}
      <dl class="slots">
        {slots.map((entry) => (
          <SlotRow entry={entry} actions={actions} />
        ))}
      </dl>
      {caches.length > 0 && (
        <>
          <h2>{t('Values of named caches')}</h2>
          <dl class="slots">
            {caches.map(({ names, value }) => (
              <div class="slot">
                <dt>{names.join(', ')}</dt>
                <dd>
                  <Choice slot={value} actions={actions} />
                </dd>
              </div>
            ))}
          </dl>
        </>
      )}
    </>
  );
}

function Applications({
  applications,
  actions,
}: {
  applications: NonNullable<Explained['applications']>;
  actions: Actions;
}): VNode {
  return (
    <>
      <h2>{t('In each application')}</h2>
      <dl class="slots">
        {applications.map(({ name, bean, location, summary, reason }) => (
          <div class="slot">
            <dt>{name}</dt>
            <dd>
              <p>{bean ? `${bean}: ${summary}` : t('Unknown bean')}</p>
              <p class="dim">
                {reason} {location && <SourceLink location={location} onOpen={actions.open} />}
              </p>
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}

function Heading({ explanation: { grade, silenced, skippedFiles } }: { explanation: Explained }): VNode {
  if (grade === 'error' || grade === 'warning') return <h2>{t('What will go wrong')}</h2>;
  const count = silenced.filter(isProblem).length;
  const words = {
    silenced: plural(
      count,
      t('{count} problem is silenced. The code still has it.'),
      t('{count} problems are silenced. The code still has them.'),
    ),
    unknown: t('Not fully checked: one of the serializers is unknown.'),
    unchecked: t('Not checked: only a test builds this, or the application does not load it.'),
    pass:
      skippedFiles > 0
        ? t('No problem was found, but the check skipped {files}. The Serializers view has the list.', {
            files: countOf(skippedFiles, 'file'),
          })
        : t('No problem was found in this configuration.'),
  };
  return (
    <p class="verdict">
      <Icon name={GRADE_ICONS[grade]} /> {words[grade]}
    </p>
  );
}

function SilencedCard({
  finding: { rule, message, location, comment },
  actions,
}: {
  finding: SilencedFinding;
  actions: Actions;
}): VNode {
  return (
    <div class="notice silenced" role="note">
      <Icon name={GRADE_ICONS.silenced} />
      <div>
        <SourceLink location={location} onOpen={actions.open} /> {message}
        <p class="dim">
          <Message
            text={
              comment
                ? t('{rule} is silenced by the comment at {cause}')
                : t('{rule} is switched off in the setting {cause}')
            }
            values={{
              rule: (
                <Link title={t('Read about this rule')} onClick={() => actions.openRule(rule)}>
                  {rule}
                </Link>
              ),
              cause: comment ? <SourceLink location={comment} onOpen={actions.open} /> : <code>redisLens.rules</code>,
            }}
          />
        </p>
      </div>
    </div>
  );
}

function FindingCard({
  finding: { rule, severity, message, fix: advice, location, related, fixes },
  actions,
}: {
  finding: SourceFinding;
  actions: Actions;
}): VNode {
  return (
    <Notice severity={severity}>
      <SourceLink location={location} onOpen={actions.open} /> {message}{' '}
      <Link title={t('Read about this rule')} onClick={() => actions.openRule(rule)}>
        {rule}
      </Link>
      {related.map((place) => (
        <p class="dim">
          <SourceLink location={place.location} onOpen={actions.open} /> {place.message}
        </p>
      ))}
      {severity !== 'info' && (
        <p>
          <strong>{t('Fix:')}</strong> {advice}
        </p>
      )}
      {fixes.map((fix, index) => (
        <div class="fix" onClickCapture={dropSecondClick}>
          <Button secondary={index > 0} onClick={() => actions.fix(fix)}>
            {fix.title}
          </Button>
          {fix.note && <p class="dim">{fix.note}</p>}
        </div>
      ))}
    </Notice>
  );
}

/** By the second click of a double click, the next card's button may be under the pointer. */
function dropSecondClick(event: MouseEvent): void {
  if (event.detail > 1) event.stopPropagation();
}

function SlotRow({
  entry: { name, slot, sample },
  actions,
}: {
  entry: Explained['slots'][number];
  actions: Actions;
}): VNode {
  return (
    <div class="slot" data-slot={name}>
      <dt>{SLOT_LABELS[name]}</dt>
      <dd>
        <Choice slot={{ ...slot, alternatives: [] }} actions={actions} />
        {slot.alternatives?.map((alternative) => (
          <Choice slot={alternative} actions={actions} />
        ))}
        {sample && (
          <p class="sample">
            <span class="dim">
              <Message
                text={t('{input} becomes {size}')}
                values={{ input: <code>{sample.input}</code>, size: byteSize(sample.length) }}
              />
            </span>
            <samp>{sample.escaped}</samp>
          </p>
        )}
      </dd>
    </div>
  );
}

function Choice({ slot, actions }: { slot: Slot; actions: Actions }): VNode {
  return (
    <>
      <p>
        <span class="badge">{slotLabel(slot)}</span> {slot.serializer}
      </p>
      <p class="dim">
        {slot.reason} {slot.location && <SourceLink location={slot.location} onOpen={actions.open} />}
      </p>
    </>
  );
}
