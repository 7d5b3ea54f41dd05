const DELIMITER = /[,;\t]/;
/** A property's name as Jackson quotes it, which shows that a paste has begun inside a field. */
const DOUBLED_NAME = /(?:field|property) ""\w+""|\[""\w+""\]/;

/**
 * Takes the quoting off the rows of a CSV export, a line at a time. A parser for whole files would not do: people paste
 * a part of one, with no header, and most logs are no CSV at all. A line that breaks CSV's rules stays as it is.
 */
export class CsvFields {
  /** A quoted field goes on from the line before. */
  private isOpen = false;

  /** The text of each quoted field, and of what stands between them. */
  of(line: string): string[] {
    if (!line.includes('"')) return [line];
    const read = fieldsIn(line, this.isOpen) ?? (DOUBLED_NAME.test(line) ? fieldsIn(line, true) : undefined);
    this.isOpen = read?.isOpen ?? false;
    return read?.fields ?? [line];
  }
}

function fieldsIn(line: string, beginsOpen: boolean): { fields: string[]; isOpen: boolean } | undefined {
  const fields: string[] = [];
  let [isOpen, start] = [beginsOpen, 0];
  for (let at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
    if (isOpen && line[at + 1] === '"') {
      at++;
      continue;
    }
    const outside = line[isOpen ? at + 1 : at - 1];
    if (outside !== undefined && !DELIMITER.test(outside)) return undefined;
    fields.push(line.slice(start, at));
    [isOpen, start] = [!isOpen, at + 1];
  }
  fields.push(line.slice(start));
  return {
    fields: fields.filter((field) => /[^\s,;]/.test(field)).map((field) => field.replaceAll('""', '"')),
    isOpen,
  };
}
