// The project as a fix would leave it, for the fixes whose effect only the edited code shows.
import type { SourceEdit } from '../../model/source';
import { groupBy } from '../../util/lists';
import type { UseFacts } from '../facts/facts';
import { factsOf } from '../facts/file-facts';
import { oncePer } from '../once-per';
import { Project } from '../project/project';
import { lineStartsOf } from '../syntax/locations';

/** One second project serves every fix in turn, so it too evaluates again only what an edit has reached. */
const copyOf = oncePer(({ sources, parsers, binaries }: Project) => {
  const texts = new Map<string, string>();
  return {
    texts,
    copy: new Project({ ...sources, text: (file) => texts.get(file) ?? sources.text(file) }, parsers, binaries),
  };
});

/** Each use with the serializers and the bean that it has after the edits. */
export function usesAfter(edits: SourceEdit[], uses: UseFacts[], project: Project): [UseFacts, UseFacts][] {
  const { texts, copy } = copyOf(project);
  texts.clear();
  for (const [file, own] of groupBy(edits, (edit) => edit.file)) {
    texts.set(file, withEdits(project.sources.text(file) ?? '', own));
  }
  copy.memo.advance();
  return [...new Set(uses.map(({ site }) => site.unit.file))].flatMap((file) => {
    // These fixes neither add nor remove a call.
    const after = factsOf(file, copy).uses;
    return factsOf(file, project).uses.map((use, index): [UseFacts, UseFacts] => {
      const { slots, source } = after[index]?.operation === use.operation ? after[index] : use;
      return [use, { ...use, slots, source }];
    });
  });
}

export function withEdits(text: string, edits: SourceEdit[]): string {
  const starts = lineStartsOf(text);
  const spans = edits.map(({ range: { start, end }, newText }) => ({
    start: starts[start.line]! + start.character,
    end: starts[end.line]! + end.character,
    newText,
  }));
  return spans
    .sort((a, b) => a.start - b.start)
    .reduceRight((result, { start, end, newText }) => result.slice(0, start) + newText + result.slice(end), text);
}
