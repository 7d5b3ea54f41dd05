// Quarkus chooses a codec by the class: text for Strings and numbers, bytes for byte[], and else JSON.
import { t } from '../../../language/messages';
import type { Slot } from '../../../model/definitions';
import { typeLabel, type JavaType } from '../../../model/java-types';
import type { Scope } from '../../evaluate/scope';
import {
  adding,
  inOrder,
  jacksonEncoding,
  NEW_MAPPER,
  withFeatures,
  type MapperState,
} from '../../library/jackson/mapper-state';
import { presetSlot } from '../../library/slots';
import { oncePer } from '../../once-per';
import { isBytes, isType } from '../../project/known-types';
import { hasLibrary } from '../../project/modules';
import type { Project } from '../../project/project';
import { isTestFile } from '../../project/sources';

/** What Quarkus does to its ObjectMapper by default. */
const QUARKUS_MAPPER = inOrder([
  adding('modules', 'JavaTimeModule', 'Jdk8Module', 'ParameterNamesModule'),
  withFeatures({ FAIL_ON_UNKNOWN_PROPERTIES: false, WRITE_DATES_AS_TIMESTAMPS: false }),
]);
const CUSTOMIZERS = ['ObjectMapperCustomizer', 'datasource.codecs.Codec'];

const mapperIn = oncePer((project: Project): (() => MapperState) =>
  project.memo.held('compared', () => {
    const has = (word: string): boolean => project.sources.mentioning([word]).some((file) => !isTestFile(file));
    project.sources.mentioning(CUSTOMIZERS);
    const hasSettings = [...project.modules.all().keys()].some(
      (folder) => project.settingNames([folder], 'quarkus.jackson.').length > 0,
    );
    const unread = [
      ...(hasSettings || has(CUSTOMIZERS[0]!)
        ? [t("The application changes Quarkus's ObjectMapper, and that is not followed.")]
        : []),
      ...(has(CUSTOMIZERS[1]!) ? [t('The application has a Codec of its own, which may be used for this class.')] : []),
    ];
    const hasKotlin = [...project.modules.all().values()].some((module) =>
      hasLibrary(module, /^jackson-module-kotlin$/),
    );
    return inOrder([
      QUARKUS_MAPPER,
      adding('modules', ...(hasKotlin ? ['KotlinModule'] : [])),
      adding('unread', ...unread),
    ])(NEW_MAPPER);
  }),
);

export function slotForClass(type: JavaType | undefined, { machine }: Scope): Slot {
  if (!type || type.variable) {
    return presetSlot('unknown', t('Quarkus chooses the codec by the class, and the code does not show the class.'));
  }
  const name = typeLabel(type);
  if (isBytes(type)) return presetSlot('bytes', t('Quarkus sends a byte[] as it is.'));
  if (isType(type, 'String', 'Integer', 'Double')) {
    return {
      ...presetSlot('string', t('Quarkus writes {name} as text.', { name })),
      ...(!isType(type, 'String') && { target: type }),
    };
  }
  const user = { serializer: 'JsonCodec', library: 'jackson2', target: type } as const;
  const encoding = jacksonEncoding(mapperIn(machine.project)(), user, machine.versions);
  return {
    ...encoding,
    origin: 'preset',
    reason: t('Quarkus writes {name} as JSON, with its ObjectMapper.', { name }),
  };
}
