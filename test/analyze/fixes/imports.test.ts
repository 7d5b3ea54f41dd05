import { expect, test } from 'vitest';
import { Imports } from '../../../src/analyze/fixes/imports';
import { parseJava, parseKotlin } from '../support/parsed';
import { applyFix, pathOf } from '../support/workspace';

/** The lines of the file once it names the classes, and the names to use. */
function importing(unit, ...classes) {
  const imports = new Imports({ ...unit, file: pathOf('source') });
  const names = classes.map((qualified) => imports.name(qualified));
  return { names, lines: applyFix({ source: unit.text }, { edits: imports.edits() }).source.split('\n') };
}

test('each import joins those of its kind, in order', () => {
  const lines = [
    'package a;',
    '',
    'import lombok.Data;',
    'import org.b.C; // why',
    '',
    'import java.util.List;',
    '',
    'import static d.E.f;',
  ];
  const result = importing(parseJava(lines.join('\n')), 'java.io.Serializable', 'org.c.D', 'com.g.H');
  expect(result.lines).toEqual(
    lines
      .toSpliced(5, 0, 'import java.io.Serializable;')
      .toSpliced(4, 0, 'import org.c.D;')
      .toSpliced(2, 0, 'import com.g.H;'),
  );
});

test('the first imports follow the package, or start the file', () => {
  expect(importing(parseKotlin('package a\n\nclass B'), 'c.D', 'c.E').lines.join('|')).toBe(
    'package a||import c.D|import c.E||class B',
  );
  expect(importing(parseJava('class B {}'), 'c.D').lines).toEqual(['import c.D;', 'class B {}']);
});

test.each([
  ['import kotlin.time.Duration', 'java.time.Duration'],
  ['import kotlin.time.*\nval a: Duration', 'java.time.Duration'],
  ['class Duration', 'java.time.Duration'],
  ['import java.time.*\nval a: Duration', 'Duration'],
  ['import java.time.Duration', 'Duration'],
])('after %j the class is written as %s, with no new import', (source, name) => {
  expect(importing(parseKotlin(source), 'java.time.Duration')).toEqual({ names: [name], lines: source.split('\n') });
});
