import { expect, test } from 'vitest';
import { parseJava, parseKotlin } from '../support/parsed';

const importsOf = ({ imports, text }) =>
  imports.map(({ name, path, start, end }) => [name, path, text.slice(start, end)]);

test('reads the package and imports of Java', () => {
  const unit = parseJava('// import no.A;\npackage a.b;import static c.D.e;\nimport f\n  .g.*;\nimport h.\nclass I {}');
  expect([unit.package, unit.text.slice(0, unit.packageEnd).slice(-4)]).toEqual(['a.b', 'a.b;']);
  expect(importsOf(unit).slice(0, 2)).toEqual([
    ['e', 'c.D.e', 'import static c.D.e;'],
    ['*', 'f.g', 'import f\n  .g.*;'],
  ]);
  expect(unit.classes.map(({ name }) => name)).toEqual(['I']);
});

test('reads aliases and backticks in Kotlin', () => {
  const unit = parseKotlin(
    'package a.`in`.b\r\nimport c.`fun`.D as E // why\r\nimport größe.*\r\nval f = "import g.H"',
  );
  expect(unit.package).toBe('a.in.b');
  expect(importsOf(unit)).toEqual([
    ['E', 'c.fun.D', 'import c.`fun`.D as E'],
    ['*', 'größe', 'import größe.*'],
  ]);
});
