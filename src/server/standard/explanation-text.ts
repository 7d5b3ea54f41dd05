import { basename } from 'node:path';
import { URI } from 'vscode-uri';
import { t } from '../../language/messages';
import type { StoredClassPlaces } from '../../model/changes';
import type { Slot } from '../../model/definitions';
import { isProblem } from '../../model/findings';
import type { SilencedFinding, SourceFinding, SourceLocation } from '../../model/source';
import type { Explanation } from '../../protocol/explanation';
import { placeText, printedPlace } from '../../wording/printed-place';
import { countOf, plural } from '../../wording/quantities';
import { SLOT_LABELS, slotLabel } from '../../wording/slot-labels';
import type { Markup } from './markup';

export function placeLabel(location: SourceLocation): string {
  return placeText(printedPlace(location, basename));
}

/** As text, what the extension draws on the page behind a lens. */
export class ExplanationText {
  constructor(
    private readonly markup: Markup,
    private readonly linkTo: (rule: string) => string | undefined,
    private readonly maxFindings = Infinity,
  ) {}

  ofTemplate(explanation: Explanation): string {
    const { title, subtitle, location, arrival, findings, silenced, applications = [] } = explanation;
    const { markup } = this;
    return paragraphs(
      [markup.strong(title), subtitle && markup.code(subtitle), this.place(location)].filter(Boolean).join(' · '),
      arrival && markup.text(arrival),
      markup.text(verdictOf(explanation)),
      this.ofFindings(findings),
      ...silenced.slice(0, this.maxFindings).map((finding) => this.ofSilenced(finding)),
      this.list(
        t('In each application'),
        applications.map(({ name, bean, summary, reason }) =>
          markup.text(`${name}: ${bean ? `${bean} · ${summary}` : t('bean unknown')} · ${reason}`),
        ),
      ),
      ...this.ofSerializers(explanation),
    );
  }

  ofFindings(findings: readonly SourceFinding[]): string {
    const left = findings.length - this.maxFindings;
    return paragraphs(
      ...findings.slice(0, this.maxFindings).map((finding) => this.ofFinding(finding)),
      left > 0 && plural(left, t('{count} more finding is not shown.'), t('{count} more findings are not shown.')),
    );
  }

  ofStoredClass({ places }: StoredClassPlaces): string {
    const items = places.map(({ key, location }) => `${this.markup.code(key)} · ${this.place(location)}`);
    return this.list(t('Stored in Redis'), items);
  }

  private ofFinding(finding: SourceFinding): string {
    const { markup } = this;
    const { severity, rule, location, message, related, fix } = finding;
    return paragraphs(
      `${markup.strong(severity)} ${markup.link(rule, this.linkTo(rule))} · ${this.place(location)}`,
      markup.text(message),
      related.map((one) => `- ${this.place(one.location)} ${markup.text(one.message)}`).join('\n'),
      isProblem(finding) && `${markup.strong(t('Fix:'))} ${markup.text(fix)}`,
    );
  }

  private ofSilenced({ rule, message, comment }: SilencedFinding): string {
    const name = this.markup.link(rule, this.linkTo(rule));
    const cause = comment
      ? t('{rule} is silenced by the comment at {place}.', { rule: name, place: this.place(comment) })
      : t('{rule} is switched off in the settings.', { rule: name });
    return `${cause} ${this.markup.text(message)}`;
  }

  private ofSerializers({ slots, caches = [] }: Explanation): string[] {
    const { markup } = this;
    const choice = (slot: Slot): string =>
      [
        markup.text(slotLabel({ ...slot, alternatives: [] })),
        slot.serializer && markup.code(slot.serializer),
        slot.reason && markup.text(slot.reason),
      ]
        .filter(Boolean)
        .join(' · ');
    const written = slots.map(({ name, slot, sample }) =>
      [
        `${markup.text(SLOT_LABELS[name])}: ${choice(slot)}`,
        ...(slot.alternatives ?? []).map((other) => t('Or: {serializer}', { serializer: choice(other) })),
        ...(sample
          ? [
              t('{input} is stored as {bytes}', {
                input: markup.code(sample.input),
                bytes: markup.code(shortened(sample.escaped)),
              }),
            ]
          : []),
      ].join('\n  - '),
    );
    const named = caches.map(({ names, value }) => `${markup.text(names.join(', '))}: ${choice(value)}`);
    return [this.list(t('What it writes'), written), this.list(t('Values of named caches'), named)];
  }

  private list(heading: string, items: readonly string[]): string {
    return items.length === 0 ? '' : paragraphs(this.markup.strong(heading), `- ${items.join('\n- ')}`);
  }

  private place(location: SourceLocation): string {
    const uri = URI.file(location.file).with({ fragment: `L${location.range.start.line + 1}` });
    return this.markup.link(placeLabel(location), uri.toString());
  }
}

/** Empty if the findings say it. */
function verdictOf({ grade, skippedFiles }: Explanation): string {
  if (grade === 'unknown') return t('Not fully checked: a serializer could not be worked out.');
  if (grade === 'unchecked') return t('Not checked: only a test builds this, or the application does not load it.');
  if (grade !== 'pass') return '';
  return skippedFiles > 0
    ? t('No problem was found, but the check skipped {files}.', { files: countOf(skippedFiles, 'file') })
    : t('No problem was found.');
}

const MAX_SAMPLE_LENGTH = 80;

function shortened(text: string): string {
  return text.length > MAX_SAMPLE_LENGTH ? `${text.slice(0, MAX_SAMPLE_LENGTH).replace(/\\(?:x\w?)?$/, '')}…` : text;
}

function paragraphs(...texts: (string | false | undefined)[]): string {
  return texts.filter(Boolean).join('\n\n');
}
