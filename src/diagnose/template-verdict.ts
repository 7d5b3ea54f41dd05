// What a lens, its page and the Serializers view say of one template. All three ask here, so they agree.
import type { Analysis, Definition, Injection } from '../model/definitions';
import type { Verdict } from '../protocol/explanation';
import { bySeverity, isProblem } from '../model/findings';
import type { SourceFinding, SourceLocation } from '../model/source';

/** The findings in which a template has a part: by its definition, an injection, or a use on either side of a conflict. */
export function verdictOn(analysis: Analysis, subject: Definition | Injection): Verdict {
  const isDefinition = 'id' in subject;
  const id = isDefinition ? subject.id : subject.bean?.id;
  const isInvolved = (finding: SourceFinding): boolean => {
    const involvesBean = id !== undefined && finding.involves.includes(id);
    if (isDefinition) return involvesBean;
    // What is wrong with one injection is not wrong with the bean's other injections.
    if (finding.injections) return finding.injections.some((place) => isSameStart(place, subject.location));
    return involvesBean && !isInOtherClient(finding, subject, analysis);
  };
  const isFarOff = ({ definition, injections }: SourceFinding): number => Number(definition !== id && !injections);
  const findings = analysis.findings.filter(isInvolved).sort((a, b) => bySeverity(a, b) || isFarOff(a) - isFarOff(b));
  const silenced = analysis.silenced.filter(isInvolved);
  const slots = Object.values((isDefinition ? subject : subject.bean)?.slots ?? {});
  const isKnown = slots.length > 0 && slots.every(({ format }) => format !== 'unknown');
  const isUnchecked = isDefinition && !!subject.isUnchecked;

  const problem = findings.find(isProblem);
  if (problem) return { grade: problem.severity === 'error' ? 'error' : 'warning', findings, silenced };
  if (silenced.some(isProblem)) return { grade: 'silenced', findings, silenced };
  return { grade: !isKnown ? 'unknown' : isUnchecked ? 'unchecked' : 'pass', findings, silenced };
}

/** A problem of calls in another file, which has its own lens for the same bean. */
function isInOtherClient(finding: SourceFinding, { bean, location }: Injection, analysis: Analysis): boolean {
  const files = [finding, ...finding.related].map((place) => place.location.file);
  const isAtDefinition = analysis.definitions.some((one) => isSameStart(one.location, finding.location));
  if (isAtDefinition || files.includes(location.file)) return false;
  return analysis.injections.some((other) => other.bean?.id === bean?.id && other.location.file === files[0]);
}

function isSameStart(a: SourceLocation, b: SourceLocation): boolean {
  const [one, other] = [a.range.start, b.range.start];
  return a.file === b.file && one.line === other.line && one.character === other.character;
}
