// `configurations { }`, with exclusions and resolution strategies.
import type { Artifact } from '../binaries';
import { keyOf, VIEWS, type Rule } from './model';
import { exclusionOf, isKnownExclusion, requestOf } from './notation';
import { TooComplex } from './script/run';
import { Dsl, flattened, isKnownText, textOf, truthOf, UNKNOWN } from './script/values';
import type { Call, Closure, Methods, Value } from './script/values';
import { ALL, type ProjectState } from './state';

const STEPS_FOR_A_RULE = 20_000;
const FOR_ALL = ['all', 'configureEach', 'each', 'forEach', 'whenObjectAdded'];
const BY_NAME = /^(?:create|maybeCreate|register|named|getByName|findByName|getValue|get|resolvable)$/;
const DELEGATES = /^(?:creating|getting|registering|existing)$/;

export function configurationsDsl(project: ProjectState): Dsl {
  const configured = (name: string, block: Closure | undefined): Value => {
    if (!isKnownText(name)) return uncertainlyAll(block);
    const dsl = configurationDsl(project, name);
    block?.configure(dsl);
    return dsl;
  };
  const uncertainlyAll = (block: Closure | undefined): Value => {
    project.build.run.within(true, () => block?.configure(configurationDsl(project, ALL)));
    return UNKNOWN;
  };
  // Only these four decide a class path. Each is configured by itself, since the block may ask for its name.
  const viewsWhere = (test?: Closure): Methods => {
    const each = ({ block }: Call): void => {
      for (const name of VIEWS) {
        const matches = !test || truthOf(test.run([configurationDsl(project, name)]));
        if (matches !== false) project.build.run.within(!matches, () => configured(name, block));
      }
    };
    return Object.fromEntries(FOR_ALL.map((name) => [name, each]));
  };
  const matching = ({ block }: Call): Value => new Dsl({ methods: viewsWhere(block) });
  const container: Dsl = new Dsl({
    get(name) {
      if (DELEGATES.test(name)) return container;
      if (name === 'all') return configurationDsl(project, ALL);
      return project.hasConfiguration(name) || /^test[A-Z]/.test(name) ? configurationDsl(project, name) : undefined;
    },
    methods: { ...viewsWhere(), matching, findAll: matching, filter: matching },
    call({ name, args, block }) {
      if (BY_NAME.test(name) && args.length > 0) return configured(textOf(args[0]), block);
      // Groovy makes a configuration by naming it.
      return block && args.length === 0 && name !== 'afterEvaluate' ? configured(name, block) : undefined;
    },
  });
  return container;
}

function configurationDsl(project: ProjectState, name: string): Dsl {
  const configuration = project.configuration(name);
  const dsl: Dsl = new Dsl({
    get(member) {
      if (member === 'name') return name === ALL ? UNKNOWN : name;
      if (/^(?:canBeResolved|isCanBeResolved)$/.test(member)) return name.endsWith('Classpath');
      return member === 'resolutionStrategy' ? strategyDsl(project, name) : undefined;
    },
    set(member, value) {
      if (!/^(?:transitive|isTransitive)$/.test(member)) return false;
      const isOn = truthOf(value);
      // It holds for the configuration that is resolved, and is not inherited.
      if (name === ALL || name.endsWith('Classpath')) {
        project.change(name, isOn !== undefined, () => (configuration.isIntransitive = !isOn));
      }
      return true;
    },
    methods: {
      get: () => dsl,
      exclude(call) {
        const exclusion = exclusionOf(call);
        project.change(name, isKnownExclusion(exclusion), () => configuration.exclusions.push(exclusion));
      },
      extendsFrom({ args }) {
        const parents = flattened(args).map(textOf);
        project.change(name, parents.every(isKnownText), () => configuration.parents.push(...parents));
      },
      withDependencies: () => project.doubt(name),
      defaultDependencies: () => project.doubt(name),
    },
    plain: () => name,
  });
  return dsl;
}

function strategyDsl(project: ProjectState, name: string): Dsl {
  const { forced, rules } = project.configuration(name);
  const force = (values: Value[]): void => {
    for (const request of flattened(values).map(requestOf)) {
      const version = request?.version || request?.strictly || '';
      project.change(name, !!version && isKnownText(version), () => forced.push({ ...request!, version }));
    }
  };
  const doubt = (): Value => {
    project.doubt(name);
    return UNKNOWN;
  };
  const isUnfollowed = (member: string): boolean =>
    /^(?:dependencySubstitution|componentSelection|capabilitiesResolution)$/.test(member);
  return new Dsl({
    get: (member) => (isUnfollowed(member) ? doubt() : undefined),
    set(member, value) {
      if (member === 'forcedModules') force([value]);
      return member === 'forcedModules';
    },
    methods: {
      force: ({ args }) => force(args),
      eachDependency: ({ block }) => project.change(name, !!block, () => rules.push(ruleOf(block!, project))),
    },
  });
}

/** The block is followed for each library, when the class path is worked out. */
function ruleOf(block: Closure, { build }: ProjectState): Rule {
  const doubt = build.doubtHere();
  return (wanted) => {
    let result: Artifact | undefined = wanted;
    const use = (target: Artifact | undefined): void => {
      result = result && target && !build.run.isUncertain && isKnownText(target.version) ? target : undefined;
    };
    const { group, artifact: name, version } = wanted;
    const module: Dsl = new Dsl({ get: (member) => fields.get(member), plain: () => keyOf(wanted) });
    const fields = new Map<string, Value>(Object.entries({ group, name, version, module }));
    const details = new Dsl({
      get: (member) => (member === 'requested' || member === 'target' ? fields : undefined),
      methods: {
        useVersion: ({ args }) => use(result && { ...result, version: textOf(args[0]) }),
        useTarget: ({ args }) => use(requestOf(args[0] ?? UNKNOWN)),
      },
    });
    build.run.stepsLeft = STEPS_FOR_A_RULE;
    try {
      block.configure(details);
    } catch (error) {
      if (!(error instanceof TooComplex)) throw error;
      return { doubt };
    }
    return result === wanted ? undefined : (result ?? { doubt });
  };
}
