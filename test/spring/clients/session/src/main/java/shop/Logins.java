package shop;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.session.Session;
import org.springframework.session.SessionRepository;
import org.springframework.stereotype.Service;

@Service
class Logins {
    @Autowired SessionRepository<? extends Session> sessions;

    static <S extends Session> Order remember(SessionRepository<S> sessions, Order order) {
        S created = sessions.createSession();
        Session session = created;
        session.setAttribute("order", order);
        sessions.save(created);
        Session found = sessions.findById(created.getId());
        return found.getAttribute("order");
    }
}
