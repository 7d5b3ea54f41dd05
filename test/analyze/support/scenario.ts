import { pom, withImports } from './java-source';
import { analyzeFiles, applyFix, problemsOf } from './workspace';

export const BOOTS = ['3.5.16', '4.2.0'];

/**
 * A scenario is the body of an application class, which test/spring/scenario-judge.ts runs on real Spring.
 * `«faulty¦correct»` marks where its two variants differ.
 *
 * - `rule`, `message`: the one warning on the faulty variant. Without a rule there is one variant, whose slots are judged; with `works` it must also be free of warnings.
 * - `language`: `kotlin`, where it is not Java. `topLevel` is what follows the class in its file.
 * - `fails`, `works`: what running each variant gives, then a bar, then what Redis holds.
 * - `fixes`: how many quick fixes there are. Each must remove the warning and give `works`, or its entry in `fixed`.
 */
export function filesOf(scenario, variant, boot) {
  const chosen = (text) => text.replace(/«([^¦]*)¦([^»]*)»/g, variant === 'correct' ? '$2' : '$1');
  const name = `${scenario.name.replace(/\W+/g, '_')}_${variant}`.toLowerCase();
  const xml = scenario.xml && { [`${name}/beans.xml`]: chosen(scenario.xml) };
  const annotations = ['@SpringBootApplication', scenario.annotations, xml && `@ImportResource("${name}/beans.xml")`];
  const { language, source, topLevel = '' } = scenario;
  const [header, file] = language === 'kotlin' ? ['class App', 'App.kt'] : ['public class App', 'App.java'];
  const code = chosen(`${annotations.filter(Boolean).join('\n')}\n${header} {${source}\n}${topLevel}`);
  const files = {
    'pom.xml': pom({ boot, libraries: scenario.libraries }),
    [`${name}/${file}`]: withImports(name, code, language),
    ...xml,
  };
  return { application: `${name}.App`, variant, files };
}

/** The scenario's variants, and the faulty one after each of its quick fixes, each with its analysis. */
export async function variantsOf(scenario, boot) {
  const analyzed = async (variant) => ({ ...variant, analysis: await analyzeFiles(variant.files) });
  if (!scenario.rule) return [await analyzed(filesOf(scenario, 'only', boot))];
  const faulty = await analyzed(filesOf(scenario, 'faulty', boot));
  const variants = [faulty, await analyzed(filesOf(scenario, 'correct', boot))];
  for (const index of problemsOf(faulty.analysis)[0]?.fixes.keys() ?? []) {
    const copy = await analyzed(filesOf(scenario, `fixed${index}`, boot));
    variants.push(
      await analyzed({ ...copy, files: applyFix(copy.files, problemsOf(copy.analysis)[0].fixes[index]), fix: index }),
    );
  }
  return variants;
}

/** The file that holds what the scenario's beans reported when it last ran. */
export function recordingOf({ language }, boot) {
  return `test/fixtures/${language ?? 'rules'}/boot-${boot}.json`;
}

export function runsOn(scenario, boot) {
  return !scenario.boot || boot.startsWith(scenario.boot);
}
