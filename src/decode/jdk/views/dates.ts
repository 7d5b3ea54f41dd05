import { epochMillisText } from '../../java/time';
import { fieldOf, textOf } from '../../nodes';
import { blockOf, requiredInteger, requiredText, shownAs, type View, type Views } from './view';

const timestamp: View = (stored) =>
  shownAs(stored, 'text', epochMillisText(blockOf(stored).i64(), Number(requiredInteger(stored, 'nanos'))));

/** The instant and the zone's id, in a form that `ZonedDateTime.parse` reads. */
const calendar: View = (stored) => {
  if (requiredText(stored, 'isTimeSet') !== 'true') return undefined;
  const instant = epochMillisText(BigInt(requiredInteger(stored, 'time')));
  const zone = textOf(fieldOf(stored.node, 'zone'));
  return shownAs(stored, 'text', zone ? `${instant}[${zone}]` : instant);
};

export const DATE_VIEWS: Views = {
  // java.sql.Date and Time too: they hold an instant, and their day or hour depends on a zone that is not stored.
  'java.util.Date': (stored) => shownAs(stored, 'text', epochMillisText(blockOf(stored).i64())),
  'java.sql.Timestamp': timestamp,
  'java.util.Calendar': calendar,
  'java.util.TimeZone': (stored) => shownAs(stored, 'text', requiredText(stored, 'ID')),
};
