import type { Position } from 'vscode-languageserver';
import { explainSerializers } from '../../diagnose/explain-serializers';
import type { StoredClassPlaces } from '../../model/changes';
import type { Analysis } from '../../model/definitions';
import { isProblem } from '../../model/findings';
import type { SourceLocation } from '../../model/source';
import type { ExplanationText } from './explanation-text';

/** What there is to say of the template, the problems and the stored class at a position. Empty if there is none. */
export function hoverText(
  analysis: Analysis,
  classes: readonly StoredClassPlaces[],
  { file, position }: { file: string; position: Position },
  text: ExplanationText,
): string {
  const isHere = ({ location }: { location: SourceLocation }): boolean =>
    location.file === file && !isBefore(position, location.range.start) && isBefore(position, location.range.end);
  const definition = analysis.definitions.find(isHere);
  const injection = analysis.injections.find(isHere);
  const target = definition ? { definition: definition.id } : injection && { injection: injection.location };
  const explanation = target && explainSerializers(analysis, target);
  const others = analysis.findings.filter(
    (one) => isHere(one) && isProblem(one) && !explanation?.findings.includes(one),
  );
  return [
    text.ofFindings(others),
    explanation && text.ofTemplate(explanation),
    ...classes.filter(isHere).map((stored) => text.ofStoredClass(stored)),
  ]
    .filter(Boolean)
    .join('\n\n');
}

function isBefore(a: Position, b: Position): boolean {
  return (a.line - b.line || a.character - b.character) < 0;
}
