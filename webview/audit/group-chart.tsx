import type { VNode } from 'preact';
import { t } from '../../src/language/messages';
import type { AuditGroup } from '../../src/model/audit';
import { formatLabel, type Format } from '../../src/model/formats';
import { simpleName } from '../../src/model/java-types';
import { groupSize } from '../../src/wording/audit-sentences';
import { withCommas } from '../../src/wording/quantities';
import { Link } from '../shared/controls';
import { ShowMore } from '../shared/show-more';
import { ReadCountList } from './reads';

const CLASSES_SHOWN = 3;
const PATTERN_SHOWN = 200;

/** A bar for each pattern: its length is the bytes, and its colours are the shares of the formats. */
export function GroupChart({
  groups,
  onShow,
}: {
  groups: readonly AuditGroup[];
  onShow: (pattern: string) => void;
}): VNode {
  const largest = Math.max(1, ...groups.map(({ bytes }) => bytes));
  const hasReads = groups.some(({ reads }) => reads);
  return (
    <ShowMore items={groups} first={12}>
      {(shown) => (
        <table>
          <thead>
            <tr>
              <th>{t('Pattern')}</th>
              <th class="amount">{t('Keys')}</th>
              <th class="amount">{t('Size')}</th>
              <th class="bar-cell">
                <span class="unseen">{t('Size by format')}</span>
              </th>
              {hasReads && <th class="counts">{t('Reads')}</th>}
              <th class="counts">{t('Formats')}</th>
              <th class="classes">{t('Classes')}</th>
            </tr>
          </thead>
          <tbody>
            {shown.map(({ pattern, keys, bytes, unreadKeys, formats, classes, reads }) => (
              <tr key={pattern}>
                <td>
                  <Link title={t('Show these keys in the Keys view')} onClick={() => onShow(pattern)}>
                    {pattern.length > PATTERN_SHOWN
                      ? `${pattern.slice(0, PATTERN_SHOWN)}…`
                      : pattern || t('(empty name)')}
                  </Link>
                </td>
                <td class="amount">{withCommas(keys)}</td>
                <td class="amount">{groupSize({ bytes, keys, unreadKeys })}</td>
                <td class="bar-cell">
                  <div class="bar" style={{ width: `${(100 * bytes) / largest}%` }}>
                    {Object.entries(formats).map(([format, count]) => (
                      <span data-format={format} style={{ flexGrow: count }} />
                    ))}
                  </div>
                </td>
                {hasReads && <td class="counts">{reads && <ReadCountList reads={reads} />}</td>}
                <td class="counts">
                  {Object.entries(formats).map(([format, count]) => (
                    <span class="count">
                      <span class="swatch" data-format={format} />
                      {formatLabel(format as Format)} <span class="dim">{withCommas(count)}</span>
                    </span>
                  ))}
                </td>
                <td class="classes">
                  {Object.entries(classes)
                    .slice(0, CLASSES_SHOWN)
                    .map(([name, count]) => (
                      <span class="count" title={name}>
                        {classLabel(name, Object.keys(classes))} <span class="dim">{withCommas(count)}</span>
                      </span>
                    ))}
                  {Object.keys(classes).length > CLASSES_SHOWN && '…'}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
    </ShowMore>
  );
}

/** A class that has moved has the same simple name as before. */
function classLabel(name: string, all: readonly string[]): string {
  const simple = simpleName({ name });
  return all.some((other) => other !== name && simpleName({ name: other }) === simple) ? name : simple;
}
