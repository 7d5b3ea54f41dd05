import { t } from '../../language/messages';
import type { ClassLookup } from '../../model/class-description';
import { simpleName, typeLabel, type JavaType } from '../../model/java-types';
import { UNKNOWN_VALUE, type JavaValue } from '../../model/java-value';
import type { Cause, Place } from '../outcome';
import { Beans } from './bean';
import { otherRoot, otherShape } from './causes';
import type { Settings } from './settings';
import { Trail } from './trail';
import type { Trait } from './versions';

export const JSON_EXCEPTION = 'JSONException';

/** The state of one read. */
export class Reading extends Trail {
  readonly beans: Beans;
  /** The first thing that was dropped or changed. */
  loss?: Cause & Place;
  /** True once a JSONObject has been made, which another set-up might have made an object of. */
  hasStandIn = false;
  /** True if the result hangs on the version of fastjson, and that is not known. */
  needsVersion = false;
  /** The classes of the objects that are being filled. */
  readonly open: string[] = [];
  /** True while fastjson 1 fills an object with code that it generated for the class. */
  isGenerated = false;
  /** The number of steps to the constructor's argument that is being read. */
  argumentDepth?: number;

  constructor(
    readonly settings: Settings,
    readonly classes: ClassLookup,
    /** False for a text that the model wrote. */
    readonly isReal: boolean,
  ) {
    super('read');
    this.beans = new Beans(classes, settings);
  }

  has(trait: Trait): boolean {
    this.needsVersion ||= !this.settings.hasVersion;
    return this.settings.traits.has(trait);
  }

  lose(cause: Cause, place?: Place): void {
    this.loss ??= { ...cause, ...this.place(place) };
  }

  unsure(doubt: string, type?: string): JavaValue {
    this.doubt ??= doubt;
    return type ? { kind: 'unknown', type } : UNKNOWN_VALUE;
  }

  unconverted(type: JavaType): JavaValue {
    return this.unsure(
      t('This tool cannot check how fastjson converts the stored value to {type}.', { type: typeLabel(type) }),
    );
  }

  undescribed(name: string): JavaValue {
    return this.unsure(t('The source of {class} is not in the workspace.', { class: simpleName({ name }) }), name);
  }

  /** The stored value is of another kind than the type. */
  misfit(type: JavaType, exception: string | undefined): never {
    const why = this.steps.length === 0 ? otherRoot : otherShape;
    return this.fail(why({ type: typeLabel(type) }), exception, {
      className: this.holder?.className,
      member: this.holder?.field,
    });
  }
}
