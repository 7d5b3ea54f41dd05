/** As `12,345`, in every locale. */
export function withCommas(count: number): string {
  return count.toLocaleString('en-US');
}

export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${withCommas(count)} ${count === 1 ? singular : plural}`;
}

export function byteSize(bytes: number): string {
  if (bytes < 1024) return countOf(bytes, 'byte');
  const power = Math.min(3, Math.floor(Math.log2(bytes) / 10));
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${['KiB', 'MiB', 'GiB'][power - 1]}`;
}

const TIME_UNITS = [
  ['d', 86_400],
  ['h', 3600],
  ['m', 60],
  ['s', 1],
] as const;

/** The two largest units, as `1h 59m`. */
export function duration(milliseconds: number): string {
  let seconds = Math.ceil(milliseconds / 1000);
  const amounts = TIME_UNITS.map(([unit, size]) => {
    const amount = Math.floor(seconds / size);
    seconds -= amount * size;
    return amount > 0 ? `${amount}${unit}` : '';
  });
  const first = amounts.findIndex(Boolean);
  if (first < 0) return '0s';
  const largest = amounts.slice(first, first + 2);
  return largest.join(' ').trim();
}
