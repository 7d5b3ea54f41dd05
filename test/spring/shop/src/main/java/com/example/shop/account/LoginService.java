package com.example.shop.account;

import java.time.Duration;
import org.springframework.data.redis.core.RedisTemplate;
import org.springframework.session.Session;
import org.springframework.session.SessionRepository;
import org.springframework.stereotype.Service;

@Service
public class LoginService {

    private final RedisTemplate<String, User> userTemplate;
    private final SessionRepository<? extends Session> sessions;

    public LoginService(RedisTemplate<String, User> userTemplate, SessionRepository<? extends Session> sessions) {
        this.userTemplate = userTemplate;
        this.sessions = sessions;
    }

    public void logIn(User user) {
        userTemplate.opsForValue().set("user:" + user.getId(), user, Duration.ofHours(12));
        openSession(sessions, user);
    }

    public User loggedIn(long id) {
        return userTemplate.opsForValue().get("user:" + id);
    }

    private static <S extends Session> void openSession(SessionRepository<S> sessions, User user) {
        S session = sessions.createSession();
        session.setAttribute("user", user);
        sessions.save(session);
    }
}
