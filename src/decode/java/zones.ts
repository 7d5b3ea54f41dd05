import { offsetText, zonedText } from './time';

const DAY = 86_400_000;
const LATEST_DATE = 8.64e15;
const MAX_ZONES = 1024;

/** Works out the offset of a `ZonedDateTime` for the formats that store only its local time and zone. */
export class Zones {
  private readonly formats = new Map<string, Intl.DateTimeFormat | undefined>();

  /** As `ZonedDateTime.of(local, zone).toString()`; with no offset where the zone's rules are not known here. */
  zonedText(local: string, zone: string): string {
    if (/^(?:Z$|[+-])/.test(zone)) return local + zone;
    const format = this.formatOf(zone);
    const wallClock = Date.parse(`${local.replace(/\.\d+$/, '')}Z`);
    if (!format || Number.isNaN(wallClock)) return `${local}[${zone}]`;
    // Where the clocks go back, Java takes the earlier of the two offsets.
    const before = offsetAt(format, wallClock - DAY);
    const offset = offsetAt(format, wallClock - before * 1000) === before ? before : offsetAt(format, wallClock + DAY);
    return zonedText(local, offsetText(offset), zone);
  }

  /** In seconds. Undefined if the zone's rules are not known here. */
  offsetAt(zone: string, epochMillis: number): number | undefined {
    if (/^(?:UTC$|[+-]\d\d:\d\d$)/.test(zone)) return offsetIn(`GMT${zone}`);
    const format = Math.abs(epochMillis) < LATEST_DATE ? this.formatOf(zone) : undefined;
    return format && offsetAt(format, epochMillis);
  }

  private formatOf(timeZone: string): Intl.DateTimeFormat | undefined {
    if (!this.formats.has(timeZone) && this.formats.size < MAX_ZONES) {
      try {
        this.formats.set(timeZone, new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }));
      } catch {
        this.formats.set(timeZone, undefined);
      }
    }
    return this.formats.get(timeZone);
  }
}

function offsetAt(format: Intl.DateTimeFormat, epochMillis: number): number {
  return offsetIn(format.format(epochMillis));
}

function offsetIn(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(.)(\d+):(\d+)(?::(\d+))?/.exec(text) ?? [];
  return (sign === '+' ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}
