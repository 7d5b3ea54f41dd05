import { fill, sentences, t } from '../language/messages';
import { MAX_MATCHES_IN_VALUE, type Match, type SearchGap, type SearchReport } from '../model/search';
import { STRING_PREVIEW_BYTES } from '../model/stored-keys';
import { byteSize, countOf, withCommas } from './quantities';

export const GAP_REASONS: Readonly<Record<SearchGap, string>> = {
  denied: t('The server denied access.'),
  'other-type': t('This Redis type cannot be read.'),
  'value-too-large': t('A value is over {limit}.', { limit: byteSize(STRING_PREVIEW_BYTES) }),
  'entries-left': t('A collection is large. Only its first entries were searched.'),
  'too-large-to-decode': t('A value is too large to decode.'),
  damaged: t('A value is damaged. Only its readable part was searched.'),
  'class-needed': t('A value needs the source of its class. Only its readable text was searched.'),
  'not-decoded': t('A value is in a format that is not decoded. Only its readable text was searched.'),
  'own-data': t('A class writes binary data of its own. Only the text in that data was searched.'),
  'numbered-fields': t('A Protobuf or Protostuff value stores no field names and no class.'),
  guessed: t('The format of a value is a guess, so it may have been misread.'),
  'many-matches': t('A value has over {limit} matches. Only the first are listed.', {
    limit: withCommas(MAX_MATCHES_IN_VALUE),
  }),
};

/** For a narrow view, which would cut a reason off. */
export const GAP_TITLES: Readonly<Record<SearchGap, string>> = {
  denied: t('Denied'),
  'other-type': t('Unknown type'),
  'value-too-large': t('Large value'),
  'entries-left': t('Large collection'),
  'too-large-to-decode': t('Too large to decode'),
  damaged: t('Damaged'),
  'class-needed': t('Class needed'),
  'not-decoded': t('Not decoded'),
  'own-data': t('Binary data'),
  'numbered-fields': t('No field names'),
  guessed: t('Guessed format'),
  'many-matches': t('Many matches'),
};

const ENDINGS: Readonly<Record<SearchReport['ending'], string>> = {
  running: t('{scanned} searched so far…'),
  finished: t('Searched {scanned}.'),
  sampled: t('Searched a sample of {scanned}. The other keys were not searched.'),
  limit: t('Stopped at the limit, after {scanned}. There may be more matches.'),
  cancelled: t('Cancelled after {scanned}. The other keys were not searched.'),
  failed: t('Cut off after {scanned}. The other keys were not searched. {failure}'),
};

export function searchSummary(report: SearchReport): string {
  const { scanned, matches, matchingKeys, incompleteKeys, ending, failure = '' } = report;
  const found = fill(matches === 0 ? t('No match.') : t('{matches} in {keys}.'), {
    matches: countOf(matches, 'match'),
    keys: countOf(matchingKeys, 'key'),
  });
  const reach = fill(ENDINGS[ending], { scanned: countOf(scanned, 'key'), failure });
  const gaps = incompleteKeys > 0 && t('Not searched in full: {keys}.', { keys: countOf(incompleteKeys, 'key') });
  return sentences(found, reach, gaps);
}

export function gapHeading(keys: number): string {
  return t('Not searched in full: {keys}', { keys: countOf(keys, 'key') });
}

/** The entry and the path, as `sessionAttr:user $.name`. The path of an entry's whole value is left out. */
export function matchPlaceLabel({ field, entry, score, id, path }: Match): string {
  const position =
    id ?? (score === undefined ? entry?.index !== undefined && `[${entry.index}]` : t('score {score}', { score }));
  return [position, field, path !== '$' && path].filter(Boolean).join(' ');
}
