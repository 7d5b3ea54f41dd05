package shop;

import org.apache.shiro.authc.UsernamePasswordToken;
import org.apache.shiro.mgt.DefaultSecurityManager;
import org.apache.shiro.session.mgt.DefaultSessionManager;
import org.apache.shiro.subject.Subject;
import org.crazycake.shiro.RedisCacheManager;
import org.crazycake.shiro.RedisManager;
import org.crazycake.shiro.RedisSessionDAO;

public class App {
    static RedisCacheManager caches(RedisManager redis) {
        RedisCacheManager caches = new RedisCacheManager();
        caches.setRedisManager(redis);
        return caches;
    }

    static RedisSessionDAO sessions(RedisManager redis) {
        RedisSessionDAO sessions = new RedisSessionDAO();
        sessions.setRedisManager(redis);
        sessions.setKeyPrefix("shop:login:");
        return sessions;
    }

    public static void main(String[] args) {
        RedisManager redis = new RedisManager();
        redis.setHost("127.0.0.1:" + Integer.getInteger("port"));
        DefaultSessionManager sessionManager = new DefaultSessionManager();
        sessionManager.setSessionDAO(sessions(redis));
        DefaultSecurityManager security = new DefaultSecurityManager(new ShopRealm());
        security.setSessionManager(sessionManager);
        security.setCacheManager(caches(redis));
        Subject subject = new Subject.Builder(security).buildSubject();
        subject.login(new UsernamePasswordToken("clerk", "demo"));
        subject.getSession().setAttribute("order", new Order("o1", 250));
        System.out.println("read " + subject.hasRole("sales"));
        System.exit(0);
    }
}
