/** The byte of an ASCII character. */
export function code(character: string): number {
  return character.charCodeAt(0);
}

/** Whether a tag is one of `count` in a row. */
export function within(tag: number, first: number, count: number): boolean {
  return tag >= first && tag < first + count;
}
