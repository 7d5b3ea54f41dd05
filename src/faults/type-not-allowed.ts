import { t } from '../language/messages';
import type { Fault } from './fault';

export const TYPE_NOT_ALLOWED = {
  id: 'type-not-allowed',
  severity: 'warning',
  foundIn: ['code', 'data', 'exceptions'],
  title: t('The reader does not allow the class'),
  summary: t("The value names a class that the reader's allowlist, type validator or autoType check refuses."),
  fix: t('Allow that class or your own packages. Do not allow every class.'),
  messages: {
    springSecurity: {
      text: t(
        "The stored value names the class {className}, and Spring Security's Jackson module does not allow that class to be read.",
      ),
      fix: t(
        'Register a mix-in for the class, or give it Jackson annotations. Deleting the sessions helps only until the next login.',
      ),
    },
    validator: {
      text: t(
        "The stored value names the class {className}, and the mapper's PolymorphicTypeValidator does not allow that class to be read.",
      ),
      fix: t('Allow the class or its package in the validator, with allowIfSubType. Do not allow every class.'),
    },
    autoType: {
      text: t(
        "The stored value names the class {className}, and fastjson's autoType check does not allow that class to be read.",
      ),
      fix: t(
        'Accept your own packages, with JSONReader.autoTypeFilter in fastjson 2 or ParserConfig.addAccept in fastjson 1. Or parse into an explicit class. Do not turn autoType on for every class.',
      ),
    },
  },
  page: {
    signs: ['`not in the allowlist`; `autoType is not support`; `PolymorphicTypeValidator … denied`'],
    text: [
      "Spring Security's allowlist, Jackson's `PolymorphicTypeValidator` and fastjson's autoType check limit which classes a stored value can name. They are not checked on a write, so only the read fails. For Spring Security with Jackson 2, register a mix-in for the class.",
    ],
    example: `
        class Cart { public List<String> items = new ArrayList<>(); }

        PolymorphicTypeValidator allowed = BasicPolymorphicTypeValidator.builder()
            .allowIfSubType("com.example.")
      +     .allowIfSubType("java.util.")
            .build();
        ObjectMapper mapper = new ObjectMapper().activateDefaultTyping(allowed, ObjectMapper.DefaultTyping.NON_FINAL);
        template.setValueSerializer(new GenericJackson2JsonRedisSerializer(mapper));
        template.opsForValue().set("cart:1", new Cart());
        Cart cart = (Cart) template.opsForValue().get("cart:1");`,
  },
} as const satisfies Fault;
