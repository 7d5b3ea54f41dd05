// Registers the beans of configuration classes in jars, in the order in which Spring does.
import { t } from '../../../language/messages';
import { isBefore } from '../../../model/serializer-facts';
import { jarName } from '../../project/binaries';
import type { ProjectClass } from '../../project/classes';
import type { Module } from '../../project/modules';
import type { Project } from '../../project/project';
import { annotationOf } from '../../syntax/ir';
import { beanOf, componentOf, isComponent, markersOf, type BeanDeclaration, type Marker } from '../declarations';
import { allOf, conditionsHold, type Registry, type Truth } from './conditions';
import { Leads } from './leads';
import { annotationsOn, importedClasses, isStereotyped, scansOf, selectionOf } from './references';

const WORKS_ON_BEANS = /(?:BeanPostProcessor|BeanDefinitionRegist\w+|BeanFactoryPostProcessor)$/;
const SETS_UP_TEMPLATES = /set\w*(?:Key|Value|Default)Serializer|[rR]edisTemplate(?![;<])/;

export class Loader implements Registry {
  beans: BeanDeclaration[];
  readonly markers: Marker[] = [];
  readonly autoConfigurations = new Set<string>();
  readonly leads: Leads;
  /** Why a template may exist, or be changed, unseen. */
  doubt?: string;
  isConnected = false;
  private readonly loaded = new Set<string>();

  constructor(
    readonly module: Module,
    readonly project: Project,
    own: BeanDeclaration[],
  ) {
    this.beans = [...own];
    this.leads = new Leads(module, project);
  }

  /** Loads a class of a jar. `reached` tells whether what leads to it is certain to be loaded. */
  load(name: string, reached: Truth, test: (owner: ProjectClass) => boolean = () => true): void {
    if (this.loaded.has(name)) return;
    const owner = this.project.compiled.find(name, this.module.directory);
    if (!owner || !test(owner)) return;
    const truth = allOf([reached, conditionsHold(owner.declaration, owner, this)]);
    if (truth === false) return;
    this.loaded.add(name);
    const selection = selectionOf(owner);
    if (selection) return this.loadAll(selection.names, selection.isCertain ? truth : undefined);
    this.noteUnfollowed(owner);
    this.register(componentOf(owner, this.project), truth);
    this.loadMembers(owner, truth);
  }

  /** Loads what a class adds to itself. Of a class in source, that is only what lies in jars. */
  loadMembers(owner: ProjectClass, truth: Truth): void {
    const { project } = this;
    const declared = new Set<string>();
    for (const one of project.classes.lineage(owner)) {
      const annotations = annotationsOn(one.declaration, one, project);
      this.loadAll(one.compiled?.nested ?? [], truth, isConfiguration);
      for (const scan of scansOf(one, annotations, project)) {
        const found = this.leads.inPackage(scan.package).filter((lead) => this.leads.reachesRedis(lead));
        for (const { name } of found) {
          this.load(name, scan.isFiltered ? undefined : truth, (candidate) => this.isScanned(candidate));
        }
      }
      this.loadAll(importedClasses(annotations, project), truth);
      for (const { scope } of annotations) if (scope.compiled) this.markers.push(...markersOf(scope));
      const methods = one.declaration.methods.filter((method) => annotationOf(method, 'Bean'));
      for (const method of one.compiled ? methods.filter(({ name }) => !declared.has(name)) : []) {
        const bean = beanOf(method, one, project);
        this.register(bean, allOf([truth, conditionsHold(method, one, this, bean)]));
      }
      for (const { name } of methods) declared.add(name);
    }
  }

  private loadAll(names: string[], truth: Truth, test?: (owner: ProjectClass) => boolean): void {
    for (const name of names) if (this.leads.reachesRedis(this.leads.of(name))) this.load(name, truth, test);
  }

  /** A scan leaves auto-configurations for their own turn. */
  private isScanned(owner: ProjectClass): boolean {
    const isAutomatic = this.autoConfigurations.has(owner.name) || annotationOf(owner.declaration, 'AutoConfiguration');
    return !isAutomatic && isStereotyped(owner, this.project);
  }

  private register(declared: BeanDeclaration, truth: Truth): void {
    if (truth === false || this.beans.some(({ id }) => id === declared.id)) return;
    const isUnsure = truth === undefined;
    const bean = {
      ...declared,
      condition: isUnsure ? ('setting' as const) : undefined,
      needsSetting: isUnsure && declared.needsSetting,
      isUnsure,
    };
    // An application that starts at all lets the later bean of a name replace the earlier one.
    const isReplaced = ({ names, owner, condition }: BeanDeclaration): boolean =>
      !isUnsure && names[0] === bean.names[0] && (!owner || condition === 'missing' || this.allowsOverriding());
    this.beans = [...this.beans.filter((one) => !isReplaced(one)), bean];
  }

  private allowsOverriding(): boolean {
    const [setting] = this.project.setting(this.module.reaches, 'spring.main.allow-bean-definition-overriding');
    return setting === undefined ? isBefore(this.module.versions.boot, 2, 1) : setting === 'true';
  }

  private noteUnfollowed(owner: ProjectClass): void {
    const { classes, compiled } = this.project;
    const worksOnBeans = classes.supertypesOf(owner).some(({ name }) => WORKS_ON_BEANS.test(name));
    if (!worksOnBeans || !compiled.mentions(owner.unit.file, SETS_UP_TEMPLATES)) return;
    this.doubt ??= t('{class} in {jar} may define or change one.', {
      class: owner.declaration.name,
      jar: jarName(owner.unit.file)!,
    });
  }
}

function isConfiguration({ declaration }: ProjectClass): boolean {
  const takesPart = isComponent(declaration) || !!annotationOf(declaration, 'Import', 'ComponentScan');
  return (
    declaration.kind !== 'interface' && (takesPart || declaration.methods.some((one) => annotationOf(one, 'Bean')))
  );
}
