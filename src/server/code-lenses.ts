import type { CodeLens } from 'vscode-languageserver';
import { verdictOn } from '../diagnose/template-verdict';
import { sentences, t } from '../language/messages';
import type { StoredClassPlaces } from '../model/changes';
import type { Analysis, Definition } from '../model/definitions';
import type { SourceLocation } from '../model/source';
import { patternLabel } from '../model/uses';
import type { Verdict } from '../protocol/explanation';
import { EXPLAIN_COMMAND, STORED_PLACES_COMMAND, type ExplainTarget } from '../protocol/language-contract';
import { withIcon } from '../wording/lens-title';
import { problemsTitle } from '../wording/problem-titles';
import { beanLabel, otherCachesSummary, slotsSummary } from '../wording/slot-labels';
import { GRADE_ICONS, verdictRemarks } from '../wording/verdict-labels';
import { uncheckedLens } from './unchecked-lenses';

const MAX_KEYS_IN_LENS = 3;

export function codeLenses(analysis: Analysis, file: string): CodeLens[] {
  const definitions = analysis.definitions
    .filter(({ location }) => location.file === file)
    .map((definition) => {
      const { id, location } = definition;
      return lens(location, titleOf(definition, verdictOn(analysis, definition)), { definition: id });
    });
  const injections = analysis.injections
    .filter(({ location }) => location.file === file)
    .map((injection) => {
      const { applications, bean, location } = injection;
      const verdict = verdictOn(analysis, injection);
      const absence = applications ? t('bean differs by application') : t('bean unknown');
      const title = bean
        ? titleOf(bean, verdict, `${beanLabel(bean)}: `) + (applications ? ` · ${t('differs by application')}` : '')
        : [withIcon(GRADE_ICONS[verdict.grade], absence), problemsTitle(verdict.findings), ...verdictRemarks(verdict)]
            .filter(Boolean)
            .join(' · ');
      return lens(location, title, { injection: location });
    });
  const unread = (analysis.notAnalyzed ?? []).filter((one) => one.file === file);
  return [
    ...unread.map(({ reason }) => uncheckedLens(sentences(t('Redis is not fully checked here.'), reason))),
    ...definitions,
    ...injections,
  ];
}

/** Lenses that name the serializers, while the rules still wait for the rest of the workspace. */
export function earlyLenses({ definitions, injections }: Pick<Analysis, 'definitions' | 'injections'>): CodeLens[] {
  const known = injections.flatMap(({ bean, location }) => (bean ? { location, slots: bean.slots } : []));
  return [...definitions, ...known].map(({ location, slots }) => ({
    range: location.range,
    command: {
      title: withIcon('loading~spin', `${slotsSummary(slots, [])} · ${t('checking the workspace')}`),
      command: '',
    },
  }));
}

export function storedClassLenses(classes: readonly StoredClassPlaces[]): CodeLens[] {
  return classes.map((stored) => {
    const keys = stored.places.map(({ key }) => key);
    const named = { keys: keys.slice(0, MAX_KEYS_IN_LENS).join(', '), count: keys.length - MAX_KEYS_IN_LENS };
    const where =
      named.count > 0 ? t('Stored in Redis: {keys} and {count} more', named) : t('Stored in Redis: {keys}', named);
    const title = withIcon(
      'database',
      stored.isPartlyChecked ? `${where} · ${t('changes are checked only in part')}` : where,
    );
    return { range: stored.location.range, command: { title, command: STORED_PLACES_COMMAND, arguments: [stored] } };
  });
}

function titleOf(source: Pick<Definition, 'slots' | 'caches' | 'keyPattern'>, verdict: Verdict, prefix = ''): string {
  return [
    withIcon(GRADE_ICONS[verdict.grade], prefix + slotsSummary(source.slots, verdict.findings)),
    ...(source.keyPattern ? [patternLabel(source.keyPattern)] : []),
    ...otherCachesSummary(source),
    ...verdictRemarks(verdict),
  ].join(' · ');
}

function lens({ range }: SourceLocation, title: string, target: ExplainTarget): CodeLens {
  return { range, command: { title, command: EXPLAIN_COMMAND, arguments: [target] } };
}
