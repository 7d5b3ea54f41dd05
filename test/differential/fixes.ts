// Applies the quick fixes of a case, so that Java can judge what they leave.
import { basename } from 'node:path';
import { warningsOf } from './score';

const MAX_STEPS = 5;

function applied(files, { edits }) {
  const result = { ...files };
  const position = ({ range: { start } }) => start.line * 1e6 + start.character;
  for (const { file, range, newText } of edits.toSorted((a, b) => position(a) - position(b)).toReversed()) {
    const text = result[basename(file)] ?? '';
    const lines = text.split('\n');
    const offset = ({ line, character }) => lines.slice(0, line).reduce((sum, one) => sum + one.length + 1, character);
    result[basename(file)] = text.slice(0, offset(range.start)) + newText + text.slice(offset(range.end));
  }
  return result;
}

const dependenciesIn = (files) => files['pom.xml'].replace(/\s+/g, '').match(/<dependency>.*?<\/dependency>/g);

/** A comment that silences a warning is no fix. */
const fixesIn = (findings) =>
  findings.flatMap(({ rule, fixes }) =>
    fixes.filter(({ title }) => !/^Ignore\b/.test(title)).map((fix) => ({ ...fix, rule })),
  );

/**
 * One case for each fix that is offered. A type may have two faults, so after that fix the first fix of each remaining
 * warning is applied too, until none is offered.
 */
export async function fixedCases(one, findings, workspace) {
  const distinct = new Map(fixesIn(findings).map((fix) => [JSON.stringify(fix.edits), fix]));
  const cases = [];
  for (const first of distinct.values()) {
    let { files } = one;
    let warnings;
    const steps = [];
    for (let fix = first; fix && steps.length < MAX_STEPS; [fix] = fixesIn(warnings)) {
      steps.push(`${fix.rule}: ${fix.title}`);
      files = applied(files, fix);
      const { analysis } = await workspace.analyze(one.package, files);
      warnings = warningsOf(analysis);
    }
    // Each gets a package of its own, so that all can be compiled together.
    const text = JSON.stringify({ ...one, files }).replaceAll(one.package, `${one.package}f${cases.length}`);
    const added = dependenciesIn(files).filter((dependency) => !dependenciesIn(one.files).includes(dependency));
    cases.push({ ...JSON.parse(text), added: added.join(''), steps, remaining: warnings.map(({ rule }) => rule) });
  }
  return cases;
}

/** The serializers of hashes, which no case uses, cannot mend a value. */
const isForOtherSlots = (step) => step.startsWith('default-slot:');

/** `before` and `after` are Java's reports. */
export function fixVerdict({ one, before, after }) {
  if (after.result === 'fine') return 'whole';
  if (after.result === 'broken') return 'broken';
  if (one.steps.every(isForOtherSlots) && after.result === before.result && after.exception === before.exception) {
    return 'other-slots';
  }
  // A value that is silently changed is worse than an exception.
  const isWorse = before.result === 'fine' || (before.result === 'throws' && after.result === 'lossy');
  if (isWorse) return 'harm';
  if (one.remaining.length > 0) return 'still-warned';
  return one.dependsOnValue ? 'hidden-value' : 'not-whole';
}
