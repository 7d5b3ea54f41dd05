package com.example.compiled;

import org.springframework.core.NestedExceptionUtils;
import org.springframework.data.redis.connection.lettuce.LettuceConnectionFactory;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.data.redis.serializer.RedisSerializer;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.core.userdetails.User;
import org.springframework.session.Session;
import org.springframework.session.SessionRepository;
import org.springframework.session.data.redis.RedisSessionRepository;

/** Logs a user in and prints the session's id. Then it tries to read the sessions whose ids follow the port. */
public class Sessions {
  public static void main(String[] args) {
    var factory = new LettuceConnectionFactory("127.0.0.1", Integer.parseInt(args[0]));
    factory.start();
    var template = new RedisTemplate<String, Object>();
    template.setConnectionFactory(factory);
    template.setKeySerializer(RedisSerializer.string());
    template.setHashKeySerializer(RedisSerializer.string());
    template.afterPropertiesSet();
    var sessions = new RedisSessionRepository(template);
    System.out.println("ID " + logIn(sessions));
    for (int index = 1; index < args.length; index++) {
      try {
        sessions.findById(args[index]);
      } catch (RuntimeException failure) {
        System.out.println(NestedExceptionUtils.getRootCause(failure));
      }
    }
    System.exit(0);
  }

  private static <S extends Session> String logIn(SessionRepository<S> sessions) {
    var user = User.withUsername("reader").password("none").roles("USER").build();
    var login = UsernamePasswordAuthenticationToken.authenticated(user, null, user.getAuthorities());
    S session = sessions.createSession();
    session.setAttribute("SPRING_SECURITY_CONTEXT", new SecurityContextImpl(login));
    sessions.save(session);
    return session.getId();
  }
}
