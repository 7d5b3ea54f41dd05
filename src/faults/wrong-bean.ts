import { t } from '../language/messages';
import type { Fault } from './fault';

export const WRONG_BEAN = {
  id: 'wrong-bean',
  severity: 'warning',
  foundIn: ['code'],
  title: t('The wrong template is injected'),
  summary: t("Spring injects Spring Boot's default template or the @Primary one, not the template that was meant."),
  fix: t('Ask for the configured bean by its name, with @Qualifier or @Resource(name = …).'),
  messages: {
    bootBean: {
      text: t("This {type} is Spring Boot's own {bean}, not the configured {meant}."),
      fix: t('Ask for {meant} by its name, with @Qualifier or @Resource(name = "{meant}").'),
    },
    declaredType: {
      text: t(
        "This {type} is Spring Boot's own {bean}. The @Primary bean {meant} does not match, because its method declares another return type.",
      ),
      fix: t('Declare the return type of {meant} as {type}.'),
    },
    otherBean: {
      text: t('This is {bean}, not {meant}.'),
      fix: t('Ask for {meant} by its name, with @Qualifier or @Resource(name = "{meant}").'),
    },
    lostQualifier: {
      text: t('This is {bean}, not {meant}.'),
      fix: t(
        "List Spring's Qualifier in lombok.copyableAnnotations, or write the constructor yourself and put @Qualifier on its parameter.",
      ),
    },
    contrast: t(
      'It writes {key} keys and {value} values, while {meant} writes {meantKey} keys and {meantValue} values.',
    ),
  },
  page: {
    text: [
      'This happens in four ways:',
      "- The application configures a template, but the injection's name or raw type selects Spring Boot's JDK `redisTemplate`.",
      '- The `@Primary` bean is declared as an interface such as `RedisOperations`, so a field of the type `RedisTemplate` does not get it.',
      '- A variable is named after one bean, but gets a `@Primary` bean with other formats.',
      '- `@Qualifier` is on a final field, and Lombok does not copy it to the constructor. To keep it, list it in `lombok.copyableAnnotations`.',
      'The quick fix asks for the configured bean by name. You can also name that bean `redisTemplate`.',
      'A template for numbers, bytes or one class is taken as the intended one only if the injection has that type or that name.',
      "The finding is only an `info` if an `@Autowired RedisTemplate<String, String>` has the name of a configured bean, but gets Spring Boot's `stringRedisTemplate`.",
    ],
    example: `
        @Bean RedisTemplate<String, Object> users(RedisConnectionFactory factory) {
          RedisTemplate<String, Object> users = new RedisTemplate<>();
          users.setConnectionFactory(factory);
          users.setKeySerializer(RedisSerializer.string());
          users.setValueSerializer(RedisSerializer.json());
          return users;
        }

      - @Resource RedisTemplate<String, Object> redisTemplate; // by name, so it is Spring Boot's
      + @Resource(name = "users") RedisTemplate<String, Object> redisTemplate;`,
  },
} as const satisfies Fault;
