package shop;

import com.alicp.jetcache.Cache;
import com.alicp.jetcache.CacheManager;
import com.alicp.jetcache.anno.CacheType;
import com.alicp.jetcache.anno.Cached;
import com.alicp.jetcache.template.QuickConfig;
import jakarta.annotation.PostConstruct;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;

@Service
public class Orders {
    @Autowired CacheManager caches;
    private Cache<String, Order> drafts;

    @PostConstruct
    void open() {
        drafts = caches.getOrCreateCache(QuickConfig.newBuilder("draft:").expire(Duration.ofHours(1)).build());
    }

    @Cached(name = "order:", key = "#id", expire = 600)
    public Order find(String id) {
        drafts.put(id, new Order(id, 0));
        return new Order(id, 250);
    }

    @Cached(area = "fast", name = "recent:", key = "'of-' + #owner", expire = 600)
    public List<Order> recent(String owner) {
        return new ArrayList<>(List.of(new Order("o1", 250)));
    }

    @Cached(name = "local:", cacheType = CacheType.LOCAL)
    public Order local(String id) {
        return new Order(id, 1);
    }
}
